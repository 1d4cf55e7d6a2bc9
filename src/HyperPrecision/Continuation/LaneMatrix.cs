using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>A small, dense, square matrix of lane numbers. No entry is absent.</summary>
internal sealed class LaneMatrix(LaneNumber[][] rows, Batch batch)
{
    public int Size => rows.Length;

    /// <summary>A bound on the sum of the moduli of all entries, in every lane.</summary>
    public Magnitude Norm => rows.Aggregate(Magnitude.Zero, (sum, row) => sum + NormOf(row));

    public LaneNumber this[int row, int column] => rows[row][column];

    public static LaneMatrix Create(int size, Func<int, int, LaneNumber> entry, Batch batch)
    {
        var rows = new LaneNumber[size][];
        for (int i = 0; i < size; i++)
        {
            rows[i] = new LaneNumber[size];
            for (int j = 0; j < size; j++)
                rows[i][j] = entry(i, j);
        }
        return new(rows, batch);
    }

    /// <summary>A bound on the sum of the moduli of the entries of a vector, in every lane.</summary>
    public static Magnitude NormOf(ReadOnlySpan<LaneNumber> vector)
    {
        Magnitude sum = Magnitude.Zero;
        foreach (LaneNumber entry in vector)
        {
            if (!entry.IsZero)
                sum += Magnitude.PowerOfTwo(entry.Bits + 1);
        }
        return sum;
    }

    public LaneNumber[] Column(int column) => Array.ConvertAll(rows, row => row[column]);

    public LaneNumber[] Times(LaneNumber[] vector)
    {
        var products = new Product[Size];
        var image = new LaneNumber[Size];
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
                products[j] = new(rows[i][j], vector[j]);
            image[i] = batch.Lanes.Dot(products, batch.Bits);
        }
        return image;
    }

    public LaneMatrix Times(LaneMatrix other)
    {
        var columns = new LaneNumber[Size][];
        for (int j = 0; j < Size; j++)
            columns[j] = Times(other.Column(j));
        return Create(Size, (i, j) => columns[j][i], batch);
    }

    /// <summary>By Gauss and Jordan, with the largest entry of each column as its pivot.</summary>
    /// <exception cref="DivideByZeroException">The matrix is singular in a lane, at this precision.</exception>
    public LaneMatrix Inverse()
    {
        LaneArithmetic lanes = batch.Lanes;
        var augmented = new LaneNumber[Size][];
        for (int i = 0; i < Size; i++)
        {
            augmented[i] = batch.Vector(2 * Size);
            batch.Copy(rows[i], augmented[i].AsSpan(0, Size));
            lanes.FromInteger(1, augmented[i][Size + i]);
        }

        for (int column = 0; column < Size; column++)
        {
            using var scope = lanes.Memory.Enter();
            int largest = column;
            for (int i = column + 1; i < Size; i++)
            {
                if (augmented[i][column].Bits > augmented[largest][column].Bits)
                    largest = i;
            }
            (augmented[column], augmented[largest]) = (augmented[largest], augmented[column]);

            LaneNumber[] pivotRow = augmented[column];
            LaneNumber reciprocal = lanes.Divide(lanes.One, pivotRow[column], batch.Bits);
            foreach (LaneNumber entry in pivotRow.AsSpan(column + 1))
                lanes.Multiply(reciprocal, entry, batch.Bits, entry);

            foreach (LaneNumber[] row in augmented)
            {
                if (row == pivotRow)
                    continue;
                LaneNumber factor = batch.Negate(row[column]);
                for (int j = column + 1; j < row.Length; j++)
                    lanes.Dot([new(lanes.One, row[j]), new(factor, pivotRow[j])], batch.Bits, row[j]);
            }
        }
        return Create(Size, (i, j) => augmented[i][Size + j], batch);
    }
}
