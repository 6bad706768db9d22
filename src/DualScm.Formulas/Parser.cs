namespace DualScm.Formulas;

/// <summary>
/// Recursive descent, with a method for each strength of binding from the weakest on: choices, or, and, not,
/// comparisons, sums, products, signs, powers. Each returns the index of the step that holds its value.
/// </summary>
internal sealed partial class Parser(string text, Vocabulary vocabulary)
{
    private readonly Lexer lexer = new(text);
    private readonly bool isMathematica = Dialect.IsMathematica(text);
    private Token token = new(TokenKind.End, "", 0);
    private int nesting;

    /// <summary>Whether the last factor was a power without brackets round it.</summary>
    private bool endsInPower;

    private StepList Steps { get; init; } = new();

    public Step[] ParseAll() => Steps.Extract(Whole());

    private int Whole()
    {
        Advance();
        if (token.Kind == TokenKind.End)
        {
            throw new FormulaException("the value is empty.");
        }

        int result = Choice();
        return token.Kind == TokenKind.End ? result : throw Unexpected("an operator");
    }

    // C's "c ? a : b" and Python's "a if c else b".
    private int Choice()
    {
        Token start = token;
        int first = Disjunction();
        bool isC = Take("?");
        if (!isC && !Take("if", TokenKind.Name))
        {
            return first;
        }

        (int condition, int then) = isC
            ? (Condition(start, first), Nested(Choice))
            : (Condition(token, Disjunction()), first);
        return (isC ? Take(":") : Take("else", TokenKind.Name))
            ? Steps.Apply(Operation.If, condition, then, Nested(Choice))
            : throw Error(token, $"expected '{(isC ? ":" : "else")}'", Lexer.AdviceOn('?'));
    }

    private int Disjunction() => Junction("or", Operation.Or, Conjunction);

    private int Conjunction() => Junction("and", Operation.And, Negation);

    private int Junction(string symbol, Operation operation, Func<int> operand)
    {
        Token start = token;
        int left = operand();
        while (Take(symbol))
        {
            left = Steps.Apply(operation, Condition(start, left), Condition(token, operand()));
        }

        return left;
    }

    private int Negation() =>
        Take("not") ? Steps.Apply(Operation.Not, Condition(token, Nested(Negation))) : Comparison();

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
            chain = chain is int earlier ? Steps.Apply(Operation.And, earlier, link) : link;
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
            ? Compare(symbol.Text, Steps.Variable(variable), Steps.Constant(numberOf(word.Text)))
            : throw NotANumber(name);
    }

    private int Compare(string symbol, int left, int right) => symbol switch
    {
        "<" => Steps.Apply(Operation.Less, left, right),
        ">" => Steps.Apply(Operation.Less, right, left),
        "<=" => Steps.Apply(Operation.LessOrEqual, left, right),
        ">=" => Steps.Apply(Operation.LessOrEqual, right, left),
        "==" => Steps.Apply(Operation.Equal, left, right),
        _ => Steps.Apply(Operation.Not, Steps.Apply(Operation.Equal, left, right)),
    };

    private int Sum()
    {
        int sum = Product();
        while (token is { Kind: TokenKind.Symbol, Text: "+" or "-" })
        {
            sum = Steps.Apply(Advance().Text == "+" ? Operation.Add : Operation.Subtract, sum, Product());
        }

        return sum;
    }

    private int Product()
    {
        int product = Signed();

        // 3π/2 is the one product that needs no sign. Elsewhere, as in 1/2x, it would be ambiguous.
        if (Steps[product].Operation == Operation.Constant
            && token.Kind == TokenKind.Name && Spelling.Find(token.Text, Constants) == 0)
        {
            product = Steps.Apply(Operation.Multiply, product, Power());
        }

        while (token is { Kind: TokenKind.Symbol, Text: "*" or "/" }
            || (isMathematica && token is { Kind: TokenKind.Name or TokenKind.Number } or { Text: "(" }))
        {
            bool divides = !Take("*") && Take("/");
            product = Steps.Apply(divides ? Operation.Divide : Operation.Multiply, product, Signed());
        }

        return product;
    }

    // Unlike 'not', the ! of C and the ~ of MATLAB bind as a sign does.
    private int Signed() =>
        Take("-") ? Steps.Apply(Operation.Negate, Nested(Signed))
        : Take("+") ? Nested(Signed)
        : Take("!") ? Steps.Apply(Operation.Not, Condition(token, Nested(Signed)))
        : Power();

    private int Power()
    {
        int power = Atom();
        endsInPower = false;
        if (token.Kind == TokenKind.Superscript)
        {
            return Steps.Apply(Operation.Power, power, Steps.Constant(Advance().Number));
        }

        Token sign = token;
        if (!Take("^"))
        {
            return power;
        }

        int exponent = Nested(Signed);
        if (text[sign.Position] == '.' && endsInPower)
        {
            throw Error(sign, "a.^b.^c is (a^b)^c in MATLAB, but a^(b^c) elsewhere,", "Add brackets.");
        }

        endsInPower = true;
        return Steps.Apply(Operation.Power, power, exponent);
    }

    private int Atom()
    {
        Token first = token;
        if (Take("("))
        {
            int inner = Nested(Choice);
            Close(first);
            return inner;
        }

        return first.Kind switch
        {
            TokenKind.Number => Steps.Constant(Advance().Number),
            TokenKind.Name => Named(Advance()),
            TokenKind.Symbol when first.Text is "and" or "or" && char.IsLetter(text[first.Position]) =>
                Call(Advance(), null),
            _ => throw Error(first, "expected a number, a name or '('", AdviceOn(first)),
        };
    }

    // Were any number a condition, "level == 7 or 8" would always hold.
    private int Condition(Token start, int step) =>
        Steps[step].IsCondition ? step : throw Error(start, "expected a condition", "Compare with <, > or ==.");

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
        string closing = opening.Text == "[" ? "]" : ")";
        if (!Take(closing))
        {
            throw token.Kind == TokenKind.End
                ? Error(opening, $"'{opening.Text}' is never closed")
                : Unexpected($"'{closing}' or an operator");
        }
    }

    private bool Take(string symbol, TokenKind kind = TokenKind.Symbol)
    {
        bool present = token.Kind == kind && token.Text == symbol;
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
        { Kind: TokenKind.Name } or { Text: "(" } => Error(
            token, $"expected {expected}", Synonyms.AdviceOnName(token.Text) ?? "Write * for a product."),
        _ => Error(token, $"expected {expected}", AdviceOn(token)),
    };

    private string AdviceOn(Token misplaced) =>
        misplaced.Kind == TokenKind.Symbol && text[misplaced.Position] is char first and not '.'
            ? Lexer.AdviceOn(first)
            : "";

    private FormulaException NotANumber(Token name) =>
        Error(name, $"{name.Text} stands for a word", $"Write {name.Text} == 'word' or {name.Text} != 'word'.");

    private FormulaException Error(Token at, string cause, string advice = "") =>
        FormulaException.At(text, at.Position, cause, advice);
}
