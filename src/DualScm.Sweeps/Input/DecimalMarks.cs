namespace DualScm.Sweeps.Input;

/// <summary>
/// Reads a table's decimal commas as points. Only a number like 1,234 or 1.234 is in doubt, since its mark may group
/// thousands: the table's other numbers, and its delimiter, must settle that.
/// </summary>
internal sealed class DecimalMarks(string path, char delimiter)
{
    private readonly Evidence commas = new();
    private readonly Evidence points = new();

    /// <summary>The cell with a point for its decimal comma.</summary>
    public string Read(string cell, int line, string column)
    {
        int mark = cell.AsSpan().IndexOfAny(',', '.');
        if (mark < 0)
        {
            return cell;
        }

        // In a formula with brackets, commas separate arguments. power(-0,3) has only one.
        bool commasAreDecimal = !cell.Contains('.') && cell.Count('(') switch
        {
            0 => true,
            1 => cell.StartsWith("power(", StringComparison.OrdinalIgnoreCase)
                || cell.StartsWith("spike(", StringComparison.OrdinalIgnoreCase),
            _ => false,
        };
        string plain = commasAreDecimal ? cell.Replace(',', '.') : cell;
        if (Scalar.ParseNumber(plain) is double number)
        {
            Evidence evidence = cell[mark] == ',' ? commas : points;
            if (Math.Abs(number) is >= 1 and < 1000 && cell.Length == mark + 4 && !cell.AsSpan().ContainsAny('e', 'E'))
            {
                evidence.Doubtful ??= new Scalar(new Place(path, line, column), cell);
            }
            else
            {
                evidence.IsClear = true;
            }
        }

        return plain;
    }

    /// <summary>Refuses the table if a number in it is still in doubt after the last row.</summary>
    public void Check()
    {
        Scalar? doubtful = points.IsUsed ? commas.Doubtful ?? (commas.IsUsed ? points.Doubtful : null)
            : commas.IsClear || delimiter == ';' ? null
            : commas.Doubtful;
        if (doubtful is not null)
        {
            throw doubtful.Place.Error(
                $"{doubtful.Quoted} is ambiguous: its mark may be a decimal one, or group thousands. "
                + "Write all numbers with a decimal point and without groups.");
        }
    }

    private sealed class Evidence
    {
        public bool IsClear { get; set; }

        public Scalar? Doubtful { get; set; }

        public bool IsUsed => IsClear || Doubtful is not null;
    }
}
