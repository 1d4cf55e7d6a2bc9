namespace HyperPrecision.Algebra;

/// <summary>
/// The block triangular form of a square matrix under a symmetric permutation. The blocks are the strongly connected
/// components of the graph with an edge from row to column for each entry, and Tarjan's algorithm finds them.
/// </summary>
internal static class BlockTriangular
{
    private const int Unvisited = 0;
    private const int InBlock = int.MaxValue;

    /// <summary>The diagonal blocks, each ascending. A row has entries only in its own and earlier blocks.</summary>
    public static List<int[]> Blocks(int size, Func<int, int, bool> hasEntry)
    {
        List<int[]> blocks = [];

        // The rows that are visited and not yet in a block. For each of them, lowLink is the earliest place on this
        // stack, counted from 1, that it is known to reach.
        List<int> stack = [];
        var lowLink = new int[size];

        for (int row = 0; row < size; row++)
        {
            if (lowLink[row] == Unvisited)
                Visit(row);
        }
        return blocks;

        void Visit(int row)
        {
            stack.Add(row);
            int place = stack.Count;
            lowLink[row] = place;
            for (int column = 0; column < size; column++)
            {
                if (!hasEntry(row, column))
                    continue;
                if (lowLink[column] == Unvisited)
                    Visit(column);
                lowLink[row] = Math.Min(lowLink[row], lowLink[column]);
            }

            // A row that reaches nothing before itself forms a block with all that came after it.
            if (lowLink[row] == place)
                CloseBlock(first: place - 1);
        }

        void CloseBlock(int first)
        {
            int[] block = [.. stack[first..]];
            Array.Sort(block);
            stack.RemoveRange(first, block.Length);
            foreach (int member in block)
                lowLink[member] = InBlock;
            blocks.Add(block);
        }
    }
}
