namespace DualScm.Numerics.Features;

/// <summary>What keeps formulas from being smooth on a region.</summary>
internal sealed class Findings
{
    /// <summary>Each function of these has a gradient that does not vanish in the region.</summary>
    public List<Curve> Curves { get; } = [];

    /// <summary>Whether curves do not describe the region, though they may describe its parts.</summary>
    public bool IsTangled { get; set; }

    /// <summary>Of more parallel straight curves than are listed, which is a tangle, the middle one.</summary>
    public Curve? MiddleOfCrowd { get; set; }

    /// <summary>Whether rounding alone decides a switch, all over the region.</summary>
    public bool IsUndecidable { get; set; }

    /// <summary>Whether the formulas are analytic, with no peak that could hide between the points of a rule.</summary>
    public bool IsPlain => !IsTangled && Curves.Count == 0;

    public void Clear()
    {
        Curves.Clear();
        (IsTangled, IsUndecidable, MiddleOfCrowd) = (false, false, null);
    }

    /// <summary>Of two equal curves, the rougher is kept.</summary>
    public void Add(Curve curve)
    {
        for (int k = 0; k < Curves.Count; k++)
        {
            if (Curves[k].Level == curve.Level && Curves[k].Function == curve.Function)
            {
                Curves[k] = curve.Kind > Curves[k].Kind ? curve : Curves[k];
                return;
            }
        }

        Curves.Add(curve);
    }
}

/// <summary>Examines a formula on regions. It serves one thread.</summary>
internal interface ISurveyor
{
    /// <summary>Whether it is constant between its jumps.</summary>
    bool IsStepFunction { get; }

    Enclosure Enclose(in Region region);

    /// <summary>Adds the features that change the values by more than <paramref name="negligible"/>.</summary>
    void Survey(in Region region, double negligible, Findings findings);
}
