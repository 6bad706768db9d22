namespace DualScm.Formulas;

/// <summary>What a name stands for: a variable, a constant or a call.</summary>
internal sealed partial class Parser
{
    private static readonly string[] Constants = ["pi", "e"];

    /// <summary>In the meaning of a synonym, the steps of its arguments.</summary>
    private List<int>? Bound { get; init; }

    private int Named(Token name)
    {
        if (Bound is not null && Spelling.Find(name.Text, vocabulary.Variables) is int argument)
        {
            return Bound[argument];
        }

        if (vocabulary.Refusal(Spelling.Latin(name.Text)) is string advice)
        {
            throw Error(name, $"'{name.Text}' cannot be used", advice);
        }

        if (vocabulary.On is { } part && Spelling.Find(name.Text, ["on"]) is not null)
        {
            string word = SoleArgument(name, "Write on('name'), with the name or number of a boundary part.").Text;
            return Steps.Apply(Operation.Less, Steps.Constant(0), Steps.Variable(part(word)));
        }

        if (Spelling.Find(name.Text, vocabulary.Variables) is int variable)
        {
            bool isCalled = token is { Kind: TokenKind.Symbol, Text: "(" }
                && !(isMathematica && token.Position > name.Position + name.Text.Length);
            if (isCalled && !isMathematica && name.Text == "x")
            {
                throw Error(token, "expected an operator", "Write * for a product. The coordinates are x and y.");
            }

            if (isCalled && vocabulary.Numbered(vocabulary.Variables[variable], 1) is not null)
            {
                string how = $"Write {name.Text}(k) with a vertex's number, from 1. Write * for a product.";
                return int.TryParse(SoleArgument(name, how).Text, out int vertex) && vertex is > 0 and < 1 << 24
                    ? Steps.Variable(vocabulary.Numbered(vocabulary.Variables[variable], vertex)!.Value)
                    : throw Error(name, $"{name.Text}(…) names no vertex", how);
            }

            return vocabulary.Words(vocabulary.Variables[variable]) is null
                ? Steps.Variable(variable)
                : throw NotANumber(name);
        }

        if (Spelling.Find(name.Text, Constants) is int constant)
        {
            return Steps.Constant(constant == 0 ? Math.PI : Math.E);
        }

        if (Synonyms.Meaning(name.Text, 0) is string meaning)
        {
            return Expand(name, meaning, []);
        }

        Function? function = Spelling.Find(name.Text, Function.Names) is int index ? Function.All[index] : null;
        return function is not null || Synonyms.ArgumentsOf(name.Text) is not null
            ? Call(name, function)
            : throw Unknown(name);
    }

    private FormulaException Unknown(Token name)
    {
        if (token is { Kind: TokenKind.Symbol, Text: "(" or "[" })
        {
            string advice = Synonyms.AdviceOnFunction(name.Text)
                ?? (token.Text == "[" && name.Text.Length == 1 ? "Write x and y for the coordinates." : null)
                ?? Spelling.Advice(name.Text, Function.Names);
            return Error(name, $"unknown function '{name.Text}'", advice);
        }

        bool isField = Spelling.Find("theta", vocabulary.Variables) is not null;
        bool isDefinition = isField && text.AsSpan(0, name.Position).IsWhiteSpace()
            && (name.Text is "func" or "return" || (token.Text == "==" && text.Contains('=') && !text.Contains("==")));
        return Error(
            name,
            $"unknown name '{name.Text}'",
            isDefinition ? Lexer.AdviceOn('=')
            : (isField ? Synonyms.AdviceOnName(name.Text) : null)
                ?? Spelling.Advice(name.Text, [.. vocabulary.Variables, .. Constants]));
    }

    private Token SoleArgument(Token name, string advice) =>
        Take("(") && Advance() is { Kind: TokenKind.Number or TokenKind.Word or TokenKind.Name } argument && Take(")")
            ? argument
            : throw Error(name, $"{name.Text} takes one plain argument", advice);

    /// <param name="name">As it was written.</param>
    /// <param name="function">Our function of that name, or null if only other languages have one.</param>
    private int Call(Token name, Function? function)
    {
        (Token opening, string called) = (token, function?.Name ?? name.Text);
        if (!Take("(") && !Take("["))
        {
            throw Error(name, $"{called} lacks its brackets", $"Write {called}(…).");
        }

        Token first = token;
        List<int> arguments = [];
        do
        {
            arguments.Add(Nested(Choice));
        }
        while (Take(","));
        Close(opening);

        if (Synonyms.Meaning(name.Text, arguments.Count, opening.Text == "[") is string meaning)
        {
            return Expand(name, meaning, arguments);
        }

        int count = function?.Arguments ?? Synonyms.ArgumentsOf(name.Text)!.Value;
        if (function is null || arguments.Count < count || (arguments.Count > count && !function.IsVariadic))
        {
            throw Error(
                name,
                $"{called} takes {count} {(count == 1 ? "argument" : "arguments")}, not {arguments.Count},",
                Synonyms.AdviceOnFunction(name.Text)
                    ?? (arguments.Count > count ? "Decimals take a point, not a comma." : ""));
        }

        return count switch
        {
            1 => Steps.Apply(function.Operation, arguments[0]),
            2 => arguments.Aggregate((left, right) => Steps.Apply(function.Operation, left, right)),
            _ => Steps.Apply(function.Operation, Condition(first, arguments[0]), arguments[1], arguments[2]),
        };
    }

    /// <summary>Adds the steps of a synonym's meaning, which can only fail where a condition is a number.</summary>
    private int Expand(Token name, string meaning, List<int> arguments)
    {
        try
        {
            return new Parser(meaning, Synonyms.Arguments) { Steps = Steps, Bound = arguments }.Whole();
        }
        catch (FormulaException)
        {
            throw Error(name, $"{name.Text} lacks its condition", "Compare with <, > or ==.");
        }
    }
}
