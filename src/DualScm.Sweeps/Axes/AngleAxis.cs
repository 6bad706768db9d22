using DualScm.Formulas;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

/// <summary>The axis omega. Its ranges are expanded only as they are read.</summary>
internal sealed class AngleAxis
{
    private static readonly string[] DegreeUnits = ["degrees", "degree", "deg", "°", "º", "˚"];
    private static readonly string[] RadianUnits = ["radians", "radian", "rad"];

    private readonly List<NumberRange> ranges = [];

    private enum Unit
    {
        None,
        Degrees,
        Radians,
    }

    public IEnumerable<double> Degrees
    {
        get
        {
            foreach (NumberRange range in ranges)
            {
                for (int i = 0; i < range.Count; i++)
                {
                    yield return range[i];
                }
            }
        }
    }

    public static bool IsUnit(string text) => Split(text) is ("", not Unit.None);

    /// <param name="axis">The axis.</param>
    /// <param name="defaultUnit">The unit of values that have none, as a table's header gives it, or empty.</param>
    /// <param name="findings">Takes the errors.</param>
    public static AngleAxis Read(Node axis, string defaultUnit, Findings findings)
    {
        var angles = new AngleAxis();
        Unit assumed = Split(defaultUnit).Unit;
        AxisItem.ForEach(axis, findings, item =>
        {
            NumberRange range = ReadRange(item, assumed);
            foreach (double end in (double[])[range[0], range[(int)range.Count - 1]])
            {
                if (end is not (> 0 and < 360))
                {
                    throw item.Place.Error(
                        $"the angle must lie strictly between 0° and 360°, but is {Canonical.Text(end)}°.");
                }
            }

            angles.ranges.Add(range);
        });
        return angles;
    }

    private static NumberRange ReadRange(AxisItem item, Unit assumed)
    {
        Angle from = ReadAngle(item.From, assumed);
        Angle to = item.IsSingle ? from : ReadAngle(item.To, assumed);
        Angle? step = item.Step is null ? null : ReadAngle(item.Step, assumed);

        // One end that is clearly in degrees, as in 0.5..359.5, settles the unit of the whole range.
        bool inRadians = from.Unit == Unit.Radians || to.Unit == Unit.Radians || step?.Unit == Unit.Radians;
        if (inRadians || !(from.IsClearlyInDegrees || to.IsClearlyInDegrees))
        {
            from.RefuseIfAmbiguous();
            to.RefuseIfAmbiguous();
            step?.RefuseIfAmbiguous();
        }

        return item.Checked(from.Degrees, to.Degrees, step?.Degrees ?? 1);
    }

    private static Angle ReadAngle(Scalar scalar, Unit assumed)
    {
        (string number, Unit unit) = Split(scalar.Text);
        if (unit == Unit.None)
        {
            bool hasPi = Spelling.Latin(number).Contains("pi", StringComparison.OrdinalIgnoreCase);
            unit = hasPi && assumed == Unit.None ? Unit.Radians : assumed;
        }

        double value = Canonical.Number(scalar with { Text = number });
        return new Angle(scalar, unit == Unit.Radians ? Canonical.Snap(value / Math.PI * 180) : value, unit);
    }

    private static (string Number, Unit Unit) Split(string text)
    {
        foreach (string unit in (string[])[.. DegreeUnits, .. RadianUnits])
        {
            if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
            {
                return (text[..^unit.Length].TrimEnd(), unit[0] == 'r' ? Unit.Radians : Unit.Degrees);
            }
        }

        return (text, Unit.None);
    }

    private sealed record Angle(Scalar Written, double Degrees, Unit Unit)
    {
        public bool IsClearlyInDegrees => Unit == Unit.Degrees || Degrees > Math.Tau;

        public void RefuseIfAmbiguous()
        {
            if (Unit == Unit.None && Degrees is > 0 and < Math.Tau && !double.IsInteger(Degrees))
            {
                (Place place, string text) = Written;
                throw place.Error($"{text} is ambiguous without a unit. Write \"{text} rad\" or \"{text} deg\".");
            }
        }
    }
}
