using System.Globalization;

namespace HyperPrecision.Syntax;

/// <summary>
/// Replaces free symbols, all at once. The index of a sum is not free in its term, and is renamed where it would capture
/// a symbol of a value.
/// </summary>
internal sealed class Substitution
{
    private readonly Dictionary<string, Node> rules;

    /// <summary>Under the rules in force. A part that occurs many times is rewritten once, and stays one object.</summary>
    private Dictionary<Node, Node> rewritten = new(ReferenceEqualityComparer.Instance);

    private Substitution(IReadOnlyDictionary<string, Node> rules) => this.rules = new(rules);

    /// <summary>The names that the values bring in.</summary>
    private HashSet<string> Incoming =>
        field ??= [.. rules.Values.SelectMany(FreeSymbols).Select(symbol => symbol.Name)];

    public static Node Apply(Node node, IReadOnlyDictionary<string, Node> rules) =>
        rules.Count == 0 ? node : new Substitution(rules).Rewrite(node);

    public static Node Apply(Node node, string name, Node value) =>
        Apply(node, new Dictionary<string, Node> { [name] = value });

    /// <summary>The first occurrence of each free symbol other than ε.</summary>
    public static List<Node> FreeSymbols(Node node)
    {
        List<Node> found = [];
        HashSet<string> passed = [];
        Visit(node);
        return found;

        void Visit(Node part)
        {
            if (!part.HasSymbols)
                return;
            LimitChecks.CheckStack();
            if (part.Head == Head.Symbol && passed.Add(part.Name))
                found.Add(part);
            if (part.Head == Head.Sum)
            {
                bool isNew = passed.Add(part[1].Name);
                Visit(part[0]);
                if (isNew)
                    passed.Remove(part[1].Name);
            }
            for (int i = part.Head == Head.Sum ? 2 : 0; i < part.Operands.Count; i++)
                Visit(part[i]);
        }
    }

    /// <summary>The name itself, or else the name with the first number that makes it unused.</summary>
    public static string FreshName(string name, Func<string, bool> isUsed)
    {
        string fresh = name;
        for (int number = 1; isUsed(fresh); number++)
            fresh = string.Create(CultureInfo.InvariantCulture, $"{name}{number}");
        return fresh;
    }

    private Node Rewrite(Node node)
    {
        if (!node.HasSymbols && !node.HasEpsilon)
            return node;
        if (node.Head == Head.Symbol)
            return rules.GetValueOrDefault(node.Name, node);
        if (rewritten.TryGetValue(node, out Node? result))
            return result;
        LimitChecks.CheckStack();
        result = node.Head == Head.Sum ? RewriteSum(node) : node.WithOperands(node.Operands.Select(Rewrite));
        return rewritten[node] = result;
    }

    private Node RewriteSum(Node sum)
    {
        Node index = sum[1];
        string name = index.Name;
        if (Incoming.Contains(name))
        {
            HashSet<string> inTerm = [.. FreeSymbols(sum[0]).Select(symbol => symbol.Name)];
            index = Node.Symbol(FreshName($"{name}$", fresh => Incoming.Contains(fresh) || inTerm.Contains(fresh)));
            Incoming.Add(index.Name);
        }

        (Node? outer, Dictionary<Node, Node> outside) = (rules.GetValueOrDefault(name), rewritten);
        (rules[name], rewritten) = (index, new(ReferenceEqualityComparer.Instance));
        Node term = Rewrite(sum[0]);
        rewritten = outside;
        if (outer is null)
            rules.Remove(name);
        else
            rules[name] = outer;
        return Node.Call(Head.Sum, term, index, Rewrite(sum[2]), Rewrite(sum[3]));
    }
}
