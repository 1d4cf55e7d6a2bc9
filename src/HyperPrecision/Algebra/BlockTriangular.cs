namespace HyperPrecision.Algebra;

/// <summary>The block triangular form of a square matrix under a symmetric permutation, by Tarjan's algorithm.</summary>
internal static class BlockTriangular
{
    /// <summary>The diagonal blocks, each ascending. A row has entries only in the columns of its own and earlier blocks.</summary>
    public static List<int[]> Blocks(int size, Func<int, int, bool> hasEntry)
    {
        List<int[]> blocks = [];
        List<int> open = [];
        var lowLink = new int[size]; // 0 before the visit, int.MaxValue once the row is in a block
        for (int row = 0; row < size; row++)
        {
            if (lowLink[row] == 0)
                Visit(row);
        }
        return blocks;

        void Visit(int row)
        {
            open.Add(row);
            int depth = lowLink[row] = open.Count;
            for (int column = 0; column < size; column++)
            {
                if (!hasEntry(row, column))
                    continue;
                if (lowLink[column] == 0)
                    Visit(column);
                lowLink[row] = Math.Min(lowLink[row], lowLink[column]);
            }
            if (lowLink[row] < depth)
                return;
            int[] block = [.. open[(depth - 1)..]];
            Array.Sort(block);
            open.RemoveRange(depth - 1, block.Length);
            foreach (int member in block)
                lowLink[member] = int.MaxValue;
            blocks.Add(block);
        }
    }
}
