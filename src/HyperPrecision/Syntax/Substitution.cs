using System.Globalization;

namespace HyperPrecision.Syntax;

/// <summary>
/// Replaces free symbols, all at once. The index of a sum or a product and the variable of a derivative are not free
/// in its term, and are renamed where they would capture a symbol of a value.
/// </summary>
internal sealed class Substitution
{
    /// <summary>The rules in force. Inside the term of a sum, one of them maps its index to the new index.</summary>
    private readonly Dictionary<string, Node> rules;

    /// <summary>The results under the rules in force. A shared part is rewritten once, and stays one object.</summary>
    private Dictionary<Node, Node> rewritten = new(ReferenceEqualityComparer.Instance);

    private Substitution(IReadOnlyDictionary<string, Node> rules) => this.rules = new(rules);

    /// <summary>The names that the values bring in.</summary>
    private HashSet<string> Incoming =>
        field ??= [.. rules.Values.SelectMany(FreeSymbols).Select(symbol => symbol.Name)];

    public static Node Apply(Node node, IReadOnlyDictionary<string, Node> rules)
    {
        if (rules.ContainsKey(Node.ExponentLetter))
            node = node.WhereEIsAName();
        return rules.Count == 0 ? node : new Substitution(rules).Rewrite(node);
    }

    public static Node Apply(Node node, string name, Node value) =>
        Apply(node, new Dictionary<string, Node> { [name] = value });

    /// <summary>The first occurrence of each free symbol other than ε.</summary>
    public static List<Node> FreeSymbols(Node node)
    {
        List<Node> found = [];
        HashSet<string> foundOrBound = [];
        Visit(node);
        return found;

        void Visit(Node part)
        {
            if (!part.HasSymbols)
                return;

            LimitChecks.CheckStack();
            if (part.Head == Head.Symbol)
            {
                bool isNew = foundOrBound.Add(part.Name);
                if (isNew)
                    found.Add(part);
            }
            else if (part.BindsSymbol)
            {
                VisitBinder(part);
            }
            else
            {
                for (int i = 0; i < part.Operands.Count; i++)
                    Visit(part[i]);
            }
        }

        // The index is bound in the term, but not in the two operands that follow it.
        void VisitBinder(Node binder)
        {
            bool isNew = foundOrBound.Add(binder.Index.Name);
            Visit(binder.Term);
            if (isNew)
                foundOrBound.Remove(binder.Index.Name);

            Visit(binder[2]);
            Visit(binder[3]);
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
        if (rewritten.TryGetValue(node, out Node? known))
            return known;

        LimitChecks.CheckStack();
        Node result = node.BindsSymbol ? RewriteBinder(node) : node.WithOperands(node.Operands.Select(Rewrite));
        rewritten[node] = result;
        return result;
    }

    private Node RewriteBinder(Node binder)
    {
        bool wouldCapture = Incoming.Contains(binder.Index.Name);
        Node index = wouldCapture ? FreshIndex(binder) : binder.Index;

        Node term = RewriteWithRule(binder.Term, binder.Index.Name, index);
        return Node.Call(binder.Head, term, index, Rewrite(binder[2]), Rewrite(binder[3]));
    }

    /// <summary>An index that occurs neither in the term nor in any value.</summary>
    private Node FreshIndex(Node binder)
    {
        HashSet<string> inTerm = [.. FreeSymbols(binder.Term).Select(symbol => symbol.Name)];
        string name = FreshName($"{binder.Index.Name}$", fresh => Incoming.Contains(fresh) || inTerm.Contains(fresh));
        Incoming.Add(name);
        return Node.Symbol(name);
    }

    /// <summary>Rewrites a node under one more rule, which for that long hides any other for the same name.</summary>
    private Node RewriteWithRule(Node node, string name, Node value)
    {
        Node? hiddenValue = rules.GetValueOrDefault(name);
        Dictionary<Node, Node> rewrittenOutside = rewritten;
        rules[name] = value;
        rewritten = new(ReferenceEqualityComparer.Instance);

        Node result = Rewrite(node);

        rewritten = rewrittenOutside;
        if (hiddenValue is null)
            rules.Remove(name);
        else
            rules[name] = hiddenValue;
        return result;
    }
}
