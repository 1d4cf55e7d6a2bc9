namespace HyperPrecision.Algebra;

/// <summary>Dense linear algebra over a prime field. A matrix is an array of rows, and is overwritten.</summary>
internal static class ModularMatrix
{
    public static ulong[][] Create(int rows, int columns)
    {
        var matrix = new ulong[rows][];
        for (int i = 0; i < rows; i++)
            matrix[i] = new ulong[columns];
        return matrix;
    }

    /// <summary>
    /// Brings the matrix to reduced row echelon form, and returns the pivot column of each nonzero row. The form is
    /// unique, so it is the image of the same form over the rationals at all but finitely many primes.
    /// </summary>
    public static List<int> RowReduce(this in PrimeField field, ulong[][] matrix)
    {
        List<int> pivots = [];
        for (int column = 0; pivots.Count < matrix.Length && column < matrix[0].Length; column++)
        {
            int top = pivots.Count;
            if (!TryRaisePivot(matrix, top, column, out _))
                continue;
            Span<ulong> pivotRow = matrix[top].AsSpan(column);
            field.Scale(pivotRow, field.Invert(pivotRow[0]));
            for (int i = 0; i < matrix.Length; i++)
            {
                if (i != top)
                    field.AddMultiple(matrix[i].AsSpan(column), field.Negate(matrix[i][column]), pivotRow);
            }
            pivots.Add(column);
        }
        return pivots;
    }

    /// <summary>The solution of <c>matrix · v = 0</c> whose last nonzero entry is 1 and comes earliest, or null.</summary>
    public static ulong[]? KernelVector(this in PrimeField field, ulong[][] matrix)
    {
        List<int> pivots = field.RowReduce(matrix);
        int free = 0;
        while (free < pivots.Count && pivots[free] == free)
            free++;
        if (free == matrix[0].Length)
            return null;
        var vector = new ulong[matrix[0].Length];
        for (int i = 0; i < free; i++)
            vector[i] = field.Negate(matrix[i][free]);
        vector[free] = field.One;
        return vector;
    }

    public static ulong Determinant(this in PrimeField field, ulong[][] matrix)
    {
        ulong determinant = field.One;
        for (int k = 0; k < matrix.Length; k++)
        {
            if (!TryRaisePivot(matrix, k, k, out bool swapped))
                return 0;
            determinant = field.Multiply(swapped ? field.Negate(determinant) : determinant, matrix[k][k]);
            if (k + 1 == matrix.Length)
                break;
            ulong scale = field.Negate(field.Invert(matrix[k][k]));
            for (int i = k + 1; i < matrix.Length; i++)
                field.AddMultiple(matrix[i].AsSpan(k), field.Multiply(matrix[i][k], scale), matrix[k].AsSpan(k));
        }
        return determinant;
    }

    /// <summary>The determinant of a matrix of polynomials, from its values, given a bound on its degree.</summary>
    public static ulong[] Determinant(this PrimeField field, int size, int degree, Func<int, int, ulong, ulong> entryAt)
    {
        ulong[][] matrix = Create(size, size);
        var nodes = new ulong[degree + 1];
        var values = new ulong[degree + 1];
        for (int n = 0; n <= degree; n++)
        {
            nodes[n] = field.Reduce(n);
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                    matrix[i][j] = entryAt(i, j, nodes[n]);
            }
            values[n] = field.Determinant(matrix);
        }
        return field.Interpolate(field.LagrangeBasis(nodes), values);
    }

    private static bool TryRaisePivot(ulong[][] matrix, int top, int column, out bool swapped)
    {
        int row = top;
        while (row < matrix.Length && matrix[row][column] == 0)
            row++;
        swapped = row != top;
        if (row == matrix.Length)
            return false;
        (matrix[top], matrix[row]) = (matrix[row], matrix[top]);
        return true;
    }
}
