namespace DualScm.Formulas;

/// <summary>
/// Recursive descent, with a method for each strength of binding from the weakest on: or, and, not, comparisons, sums,
/// products, signs, powers. Each returns the index of the step that holds its value.
/// </summary>
internal sealed class Parser(string text, Vocabulary vocabulary)
{
    private static readonly string[] Constants = ["pi", "e"];

    private readonly Lexer lexer = new(text);
    private readonly StepList steps = new();
    private Token token = new(TokenKind.End, "", 0);
    private int nesting;

    public Step[] ParseAll()
    {
        Advance();
        if (token.Kind == TokenKind.End)
        {
            throw new FormulaException("the value is empty.");
        }

        int result = Disjunction();
        return token.Kind == TokenKind.End ? steps.Extract(result) : throw Unexpected("an operator");
    }

    private int Disjunction() => Junction("or", Operation.Or, Conjunction);

    private int Conjunction() => Junction("and", Operation.And, Negation);

    private int Junction(string symbol, Operation operation, Func<int> operand)
    {
        Token start = token;
        int left = operand();
        while (Take(symbol))
        {
            left = steps.Apply(operation, Condition(start, left), Condition(token, operand()));
        }

        return left;
    }

    private int Negation() =>
        Take("not") ? steps.Apply(Operation.Not, Condition(token, Nested(Negation))) : Comparison();

    // As in mathematics, 0 < x < 1 means 0 < x and x < 1.
    private int Comparison()
    {
        if (WordComparison() is int comparedWords)
        {
            return comparedWords;
        }

        int left = Sum();
        int? chain = null;
        while (token is { Kind: TokenKind.Symbol, Text: "<" or "<=" or ">" or ">=" or "==" or "!=" })
        {
            string symbol = Advance().Text;
            int right = Sum();
            int link = Compare(symbol, left, right);
            chain = chain is int earlier ? steps.Apply(Operation.And, earlier, link) : link;
            left = right;
        }

        return chain ?? left;
    }

    private int? WordComparison()
    {
        if (token.Kind != TokenKind.Name
            || Spelling.Find(token.Text, vocabulary.Variables) is not int variable
            || vocabulary.Words(vocabulary.Variables[variable]) is not { } numberOf)
        {
            return null;
        }

        Token name = Advance();
        Token symbol = Advance();
        Token word = Advance();
        return symbol is { Kind: TokenKind.Symbol, Text: "==" or "!=" } && word.Kind is TokenKind.Word or TokenKind.Name
            ? Compare(symbol.Text, steps.Variable(variable), steps.Constant(numberOf(word.Text)))
            : throw NotANumber(name);
    }

    private int Compare(string symbol, int left, int right) => symbol switch
    {
        "<" => steps.Apply(Operation.Less, left, right),
        ">" => steps.Apply(Operation.Less, right, left),
        "<=" => steps.Apply(Operation.LessOrEqual, left, right),
        ">=" => steps.Apply(Operation.LessOrEqual, right, left),
        "==" => steps.Apply(Operation.Equal, left, right),
        _ => steps.Apply(Operation.Not, steps.Apply(Operation.Equal, left, right)),
    };

    private int Sum()
    {
        int sum = Product();
        while (token is { Kind: TokenKind.Symbol, Text: "+" or "-" })
        {
            sum = steps.Apply(Advance().Text == "+" ? Operation.Add : Operation.Subtract, sum, Product());
        }

        return sum;
    }

    private int Product()
    {
        int product = Signed();

        // 3π/2 is the one product that needs no sign. Elsewhere, as in 1/2x, it would be ambiguous.
        if (steps[product].Operation == Operation.Constant
            && token.Kind == TokenKind.Name && Spelling.Find(token.Text, Constants) == 0)
        {
            product = steps.Apply(Operation.Multiply, product, Power());
        }

        while (token is { Kind: TokenKind.Symbol, Text: "*" or "/" })
        {
            product = steps.Apply(Advance().Text == "*" ? Operation.Multiply : Operation.Divide, product, Signed());
        }

        return product;
    }

    private int Signed() =>
        Take("-") ? steps.Apply(Operation.Negate, Nested(Signed)) : Take("+") ? Nested(Signed) : Power();

    private int Power()
    {
        int power = Atom();
        if (token.Kind == TokenKind.Superscript)
        {
            return steps.Apply(Operation.Power, power, steps.Constant(Advance().Number));
        }

        return Take("^") ? steps.Apply(Operation.Power, power, Nested(Signed)) : power;
    }

    private int Atom()
    {
        Token first = token;
        if (Take("("))
        {
            int inner = Nested(Disjunction);
            Close(first);
            return inner;
        }

        return first.Kind switch
        {
            TokenKind.Number => steps.Constant(Advance().Number),
            TokenKind.Name => Named(Advance()),
            _ => throw Error(first, "expected a number, a name or '('"),
        };
    }

    private int Named(Token name)
    {
        if (vocabulary.Refusal(Spelling.Latin(name.Text)) is string advice)
        {
            throw Error(name, $"'{name.Text}' cannot be used", advice);
        }

        if (vocabulary.On is { } part && Spelling.Find(name.Text, ["on"]) is not null)
        {
            string word = SoleArgument(name, "Write on('name'), with the name or number of a boundary part.").Text;
            return steps.Apply(Operation.Less, steps.Constant(0), steps.Variable(part(word)));
        }

        if (Spelling.Find(name.Text, vocabulary.Variables) is int variable)
        {
            if (token is { Kind: TokenKind.Symbol, Text: "(" }
                && vocabulary.Numbered(vocabulary.Variables[variable], 1) is not null)
            {
                string how = $"Write {name.Text}(k) with a vertex's number, from 1. Write * for a product.";
                return int.TryParse(SoleArgument(name, how).Text, out int vertex) && vertex is > 0 and < 1 << 24
                    ? steps.Variable(vocabulary.Numbered(vocabulary.Variables[variable], vertex)!.Value)
                    : throw Error(name, $"{name.Text}(…) names no vertex", how);
            }

            return vocabulary.Words(vocabulary.Variables[variable]) is null
                ? steps.Variable(variable)
                : throw NotANumber(name);
        }

        if (Spelling.Find(name.Text, Constants) is int constant)
        {
            return steps.Constant(constant == 0 ? Math.PI : Math.E);
        }

        if (Spelling.Find(name.Text, Function.Names) is int function)
        {
            return Call(name, Function.All[function]);
        }

        throw token is { Kind: TokenKind.Symbol, Text: "(" }
            ? Error(name, $"unknown function '{name.Text}'", Spelling.Advice(name.Text, Function.Names))
            : Error(
                name,
                $"unknown name '{name.Text}'",
                Spelling.Advice(name.Text, [.. vocabulary.Variables, .. Constants]));
    }

    private Token SoleArgument(Token name, string advice) =>
        Take("(") && Advance() is { Kind: TokenKind.Number or TokenKind.Word or TokenKind.Name } argument && Take(")")
            ? argument
            : throw Error(name, $"{name.Text} takes one plain argument", advice);

    private int Call(Token name, Function function)
    {
        Token opening = token;
        if (!Take("("))
        {
            throw Error(name, $"{function.Name} lacks its brackets", $"Write {function.Name}(…).");
        }

        Token first = token;
        List<int> arguments = [];
        do
        {
            arguments.Add(Nested(Disjunction));
        }
        while (Take(","));
        Close(opening);

        if (arguments.Count < function.Arguments || (arguments.Count > function.Arguments && !function.IsVariadic))
        {
            string wanted = function.Arguments == 1 ? "1 argument" : $"{function.Arguments} arguments";
            string advice = arguments.Count > function.Arguments ? "Decimals take a point, not a comma." : "";
            throw Error(name, $"{function.Name} takes {wanted}, not {arguments.Count},", advice);
        }

        return function.Arguments switch
        {
            1 => steps.Apply(function.Operation, arguments[0]),
            2 => arguments.Aggregate((left, right) => steps.Apply(function.Operation, left, right)),
            _ => steps.Apply(function.Operation, Condition(first, arguments[0]), arguments[1], arguments[2]),
        };
    }

    // Were any number a condition, "level == 7 or 8" would always hold.
    private int Condition(Token start, int step) =>
        steps[step].IsCondition ? step : throw Error(start, "expected a condition", "Compare with <, > or ==.");

    private int Nested(Func<int> parse)
    {
        if (++nesting > Formula.MaxNesting)
        {
            throw Error(token, $"the nesting exceeds the limit of {Formula.MaxNesting}");
        }

        int step = parse();
        nesting--;
        return step;
    }

    private void Close(Token opening)
    {
        if (!Take(")"))
        {
            throw token.Kind == TokenKind.End
                ? Error(opening, "'(' is never closed")
                : Unexpected("')' or an operator");
        }
    }

    private bool Take(string symbol)
    {
        bool present = token.Kind == TokenKind.Symbol && token.Text == symbol;
        if (present)
        {
            Advance();
        }

        return present;
    }

    private Token Advance()
    {
        Token passed = token;
        token = lexer.Next();
        return passed;
    }

    private FormulaException Unexpected(string expected) => token switch
    {
        { Kind: TokenKind.Symbol, Text: ")" } => Error(token, "')' closes nothing"),
        { Kind: TokenKind.Symbol, Text: "," } => Error(token, "unexpected ','", "Decimals take a point, not a comma."),
        { Kind: TokenKind.Name } or { Text: "(" } => Error(token, $"expected {expected}", "Write * for a product."),
        _ => Error(token, $"expected {expected}"),
    };

    private FormulaException NotANumber(Token name) =>
        Error(name, $"{name.Text} stands for a word", $"Write {name.Text} == 'word' or {name.Text} != 'word'.");

    private FormulaException Error(Token at, string cause, string advice = "") =>
        FormulaException.At(text, at.Position, cause, advice);
}
