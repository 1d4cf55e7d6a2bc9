namespace HyperPrecision.Algebra;

/// <summary>Dense linear algebra over a prime field. A matrix is an array of rows, and is overwritten.</summary>
internal static class ModularMatrix
{
    /// <summary>A matrix of zeros.</summary>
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
            if (FindPivot(matrix, top, column) is not int row)
                continue;
            SwapRows(matrix, top, row);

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

    /// <summary>
    /// The solution of <c>matrix · v = 0</c> whose last nonzero entry is 1 and comes earliest, or null.
    /// </summary>
    public static ulong[]? KernelVector(this in PrimeField field, ulong[][] matrix)
    {
        List<int> pivots = field.RowReduce(matrix);
        int columns = matrix[0].Length;

        // The first column without a pivot is a combination of those before it, and its entries are the weights.
        int free = 0;
        while (free < pivots.Count && pivots[free] == free)
            free++;
        if (free == columns)
            return null;

        var vector = new ulong[columns];
        for (int i = 0; i < free; i++)
            vector[i] = field.Negate(matrix[i][free]);
        vector[free] = field.One;
        return vector;
    }

    /// <summary>The product of the pivots of Gauss's elimination, with a sign for each exchange of rows.</summary>
    public static ulong Determinant(this in PrimeField field, ulong[][] matrix)
    {
        ulong determinant = field.One;
        for (int k = 0; k < matrix.Length; k++)
        {
            if (FindPivot(matrix, k, k) is not int row)
                return 0;
            if (row != k)
            {
                SwapRows(matrix, k, row);
                determinant = field.Negate(determinant);
            }

            ulong pivot = matrix[k][k];
            determinant = field.Multiply(determinant, pivot);
            if (k + 1 == matrix.Length)
                break;

            ulong minusInverse = field.Negate(field.Invert(pivot));
            for (int i = k + 1; i < matrix.Length; i++)
            {
                ulong multiple = field.Multiply(matrix[i][k], minusInverse);
                field.AddMultiple(matrix[i].AsSpan(k), multiple, matrix[k].AsSpan(k));
            }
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

    /// <summary>The first row from <paramref name="top"/> on that has an entry in the column.</summary>
    private static int? FindPivot(ulong[][] matrix, int top, int column)
    {
        for (int row = top; row < matrix.Length; row++)
        {
            if (matrix[row][column] != 0)
                return row;
        }
        return null;
    }

    private static void SwapRows(ulong[][] matrix, int a, int b) => (matrix[a], matrix[b]) = (matrix[b], matrix[a]);
}
