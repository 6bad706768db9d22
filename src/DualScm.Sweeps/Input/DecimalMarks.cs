namespace DualScm.Sweeps.Input;

/// <summary>
/// Reads a table's decimal commas as points, and drops the marks between thousands. Only a number like 1,234 or 1.234
/// is in doubt, since its mark may be either: the table's other numbers, and its delimiter, must settle that.
/// </summary>
/// <param name="path">The file's name in messages.</param>
/// <param name="delimiter">What separates the table's cells.</param>
/// <param name="groupMark">What an earlier pass found to group thousands in the table, or '\0'.</param>
internal sealed class DecimalMarks(string path, char delimiter, char groupMark = '\0')
{
    private readonly Evidence commas = new();
    private readonly Evidence points = new();

    /// <summary>The mark that groups thousands in the cells so far and is a decimal mark in none, or '\0'.</summary>
    public char GroupMark =>
        commas is { Groups: true, IsClear: false } ? ',' : points is { Groups: true, IsClear: false } ? '.' : '\0';

    /// <summary>The cell without groups, and with a point for its decimal comma.</summary>
    public string Read(string cell, int line, string column)
    {
        int mark = cell.AsSpan().IndexOfAny(',', '.');

        // In a formula with brackets, commas separate arguments. power(-0,3) has only one.
        bool commasAreDecimal = !cell.Contains('.') && cell.Count('(') switch
        {
            0 => true,
            1 => cell.StartsWith("power(", StringComparison.OrdinalIgnoreCase)
                || cell.StartsWith("spike(", StringComparison.OrdinalIgnoreCase),
            _ => false,
        };
        string plain = commasAreDecimal ? cell.Replace(',', '.') : cell;
        if (NumberText.Parse(plain) is not double number)
        {
            return Ungroup(cell) ?? plain;
        }

        if (mark < 0)
        {
            return cell;
        }

        if (Math.Abs(number) is < 1 or >= 1000 || cell.Length != mark + 4
            || cell.AsSpan(mark + 1).ContainsAnyExceptInRange('0', '9'))
        {
            Of(cell[mark]).IsClear = true;
        }
        else if (cell[mark] == groupMark)
        {
            return cell.Remove(mark, 1);
        }
        else
        {
            Of(cell[mark]).Doubtful ??= new Scalar(new Place(path, line, column), cell);
        }

        return plain;
    }

    /// <summary>Refuses the table if a number in it is still in doubt after the last row.</summary>
    public void Check()
    {
        Scalar? doubtful = points.IsUsed
            ? commas.Doubtful ?? (commas.IsUsed || points.Groups ? points.Doubtful : null)
            : (commas.IsClear || delimiter == ';' || points.Groups) && !commas.Groups ? null
            : commas.Doubtful;
        if (doubtful is not null)
        {
            throw doubtful.Place.Error(
                $"{doubtful.Quoted} is ambiguous: its mark may be a decimal one, or group thousands. "
                + "Write all numbers with a decimal point and without groups.");
        }
    }

    private string? Ungroup(string cell)
    {
        if (NumberText.Ungroup(cell) is not (string plain, char group, char point))
        {
            return null;
        }

        if (group is ',' or '.')
        {
            Of(group).Groups = true;
        }

        if (point != '\0')
        {
            Of(point).IsClear = true;
        }

        return plain;
    }

    private Evidence Of(char mark) => mark == ',' ? commas : points;

    private sealed class Evidence
    {
        /// <summary>Whether the mark is certainly a decimal one in some number.</summary>
        public bool IsClear { get; set; }

        /// <summary>Whether it certainly groups thousands in some number.</summary>
        public bool Groups { get; set; }

        public Scalar? Doubtful { get; set; }

        public bool IsUsed => IsClear || Doubtful is not null;
    }
}
