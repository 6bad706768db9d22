using System.Runtime.CompilerServices;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Formulas;

/// <summary>
/// A formula for data, run one step at a time over whole columns of points, so that the cost of interpreting a step is
/// shared by the batch. Steps that are the same for all points are computed once for the batch.
/// </summary>
internal sealed class FormulaField : IField
{
    [ThreadStatic]
    private static double[]? threadColumns;

    private readonly Step[] steps;
    private readonly bool[] isUniform;

    /// <summary>The scratch column of each step, or <see cref="Step.None"/> for one that needs none.</summary>
    private readonly int[] columnOf;
    private readonly int columnCount;

    /// <summary>The names in on('…').</summary>
    private readonly List<string> parts;

    private readonly Formula formula;
    private SurveyPlan? plan;

    private FormulaField(Formula formula, List<string> parts)
    {
        (this.formula, this.parts, steps) = (formula, parts, FieldOptimizer.Optimize(formula));
        isUniform = FieldOptimizer.UniformsOf(steps);
        int[] lastReader = new int[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            foreach (int operand in isUniform[i] ? [] : steps[i].Operands)
            {
                lastReader[operand] = i;
            }
        }

        // A column is used again after its last reader, which keeps long formulas within the first-level cache.
        columnOf = new int[steps.Length];
        Stack<int> free = [];
        for (int i = 0; i < steps.Length; i++)
        {
            bool needsColumn = isUniform[i] ? lastReader[i] > 0
                : steps[i].Operation != Operation.Variable || FieldInput.Of(steps[i]).Argument > 0;
            columnOf[i] = !needsColumn ? Step.None : free.Count > 0 ? free.Pop() : columnCount++;
            foreach (int operand in steps[i].Operands)
            {
                if (lastReader[operand] == i && columnOf[operand] != Step.None && !free.Contains(columnOf[operand]))
                {
                    free.Push(columnOf[operand]);
                }
            }
        }
    }

    public static Vocabulary Vocabulary => VocabularyFor([]);

    /// <summary>The names of the variables, in the order of <see cref="FieldVariable"/>.</summary>
    private static Vocabulary VocabularyFor(List<string> parts) =>
        new("omega", "lambda", "x", "y", "r", "theta", "mu_crit", "side", "hole", "on")
        {
            Numbered = (name, vertex) => name is "r" or "theta"
                ? new FieldInput(name == "r" ? FieldVariable.RadiusOf : FieldVariable.AngleOf, vertex).Index
                : null,
            On = name =>
            {
                parts.Add(name);
                return new FieldInput(FieldVariable.On, parts.IndexOf(name)).Index;
            },
            Refusal = name => name switch
            {
                "R" => "The distance from the corner is r. Data cannot depend on the R of the flux rule.",
                "h" or "level" or "mu" => "Data cannot depend on the mesh or on the flux rule.",
                "phi" or "φ" or "ϕ" => "The polar angle is theta.",
                _ => null,
            },
        };

    /// <exception cref="FormulaException">The text is no formula for data.</exception>
    public static FormulaField Compile(string text)
    {
        List<string> parts = [];
        return new FormulaField(Formula.Parse(text, VocabularyFor(parts)), parts);
    }

    public string? FaultOn(Domain domain, bool isNeededInside) => steps
        .Where(step => step.Operation == Operation.Variable)
        .Select(step => FieldInput.Of(step) switch
        {
            (FieldVariable.Side or FieldVariable.Hole or FieldVariable.On, _) when isNeededInside =>
                "cannot use side, hole or on(…), which have a value only on the boundary",
            (FieldVariable.On, int part) when !domain.Parts.ContainsKey(parts[part]) =>
                $"names the boundary part '{parts[part]}', which the domain lacks. "
                + (domain.Parts.Count == 0 ? "It has none." : Spelling.Advice(parts[part], [.. domain.Parts.Keys])),
            (FieldVariable.RadiusOf or FieldVariable.AngleOf, int vertex) when vertex > domain.LocalVertices.Length =>
                $"names vertex {vertex}, but the domain has {domain.LocalVertices.Length}",
            _ => null,
        })
        .FirstOrDefault(fault => fault is not null);

    public double? ConstantOn(Domain domain) =>
        isUniform[^1] ? new NamedField("", this).ValuesAt(domain, [domain.Pole.Position])[0] : null;

    public ISurveyor NewSurveyor(double factor) => new Surveyor(plan ??= new SurveyPlan(formula), this, factor);

    /// <summary>The value of a uniform step, given those of the steps before it.</summary>
    [MethodImpl(Simd.Inline)]
    public double Uniform(Step step, ReadOnlySpan<double> earlier, in Site site) => step.Operation == Operation.Variable
        ? Uniform(FieldInput.Of(step), site)
        : ScalarArithmetic.Evaluate(step, earlier, []);

    [MethodImpl(Simd.Kernel)]
    public void Evaluate(PointBatch points, Span<double> values)
    {
        int count = points.PaddedCount;
        if (threadColumns is null || threadColumns.Length < columnCount * count)
        {
            threadColumns = new double[columnCount * PointBatch.Capacity];
        }

        var site = new Site(points.Domain, points.Anchor, points.Edge);
        Span<double> columns = threadColumns;
        Span<double> uniforms = stackalloc double[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            Step step = steps[i];
            Span<double> result = i == steps.Length - 1 ? values[..count]
                : columnOf[i] == Step.None ? []
                : columns.Slice(columnOf[i] * count, count);
            if (isUniform[i])
            {
                uniforms[i] = Uniform(step, uniforms, site);
                if (!result.IsEmpty)
                {
                    result.Fill(uniforms[i]);
                }
            }
            else if (step.Operation == Operation.Variable && FieldInput.Of(step) is (var variable, > 0 and int vertex))
            {
                if (variable == FieldVariable.RadiusOf)
                {
                    points.RadiusAbout(points.Domain.LocalVertices[vertex - 1], result);
                }
                else
                {
                    points.AngleAbout(points.Domain.LocalVertices[vertex - 1], result);
                }
            }
            else if (step.Operation == Operation.Variable)
            {
                Read(i, points, columns)[..result.Length].CopyTo(result);
            }
            else
            {
                ReadOnlySpan<double> a = Read(step.A, points, columns);
                ReadOnlySpan<double> b = step.B == Step.None ? a : Read(step.B, points, columns);
                ReadOnlySpan<double> c = step.C == Step.None ? a : Read(step.C, points, columns);
                ColumnArithmetic.Apply(step.Operation, a, b, c, result);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private double Uniform(FieldInput input, in Site site)
    {
        (Domain domain, Point anchor, int edge) = site;
        (Point origin, double scale) = domain.Placement;
        Vertex vertex = input is { Variable: >= FieldVariable.FromVertexX, Argument: > 0 }
            ? domain.LocalVertices[input.Argument - 1]
            : domain.Pole;
        return input.Variable switch
        {
            FieldVariable.AnchorX => origin.X + (scale * anchor.X),
            FieldVariable.AnchorY => origin.Y + (scale * anchor.Y),
            FieldVariable.RestX => Rest(origin.X, scale * anchor.X),
            FieldVariable.RestY => Rest(origin.Y, scale * anchor.Y),
            FieldVariable.Scale => scale,
            FieldVariable.Omega => vertex.Radians,
            FieldVariable.Lambda => vertex.Lambda,
            FieldVariable.CriticalGrading => (360 - vertex.Degrees) / vertex.Degrees,
            FieldVariable.FromVertexX => anchor.X - vertex.Position.X,
            FieldVariable.FromVertexY => anchor.Y - vertex.Position.Y,
            FieldVariable.InwardsX => -vertex.Outwards.X,
            FieldVariable.InwardsY => -vertex.Outwards.Y,
            FieldVariable.HalfAngle => vertex.Radians / 2,
            FieldVariable.Side => domain.SideOf(edge).Number,
            FieldVariable.Hole => domain.SideOf(edge).Hole,
            _ => domain.Parts[parts[input.Argument]].Contains(edge) ? 1 : 0,
        };

        // The origin is zero or the larger, so this is exact.
        static double Rest(double origin, double shift) => shift - (origin + shift - origin);
    }

    [MethodImpl(Simd.Inline)]
    private ReadOnlySpan<double> Read(int step, PointBatch points, ReadOnlySpan<double> columns) =>
        columnOf[step] != Step.None
            ? columns.Slice(columnOf[step] * points.PaddedCount, points.PaddedCount)
            : (FieldVariable)steps[step].Value switch
            {
                FieldVariable.OffsetX => points.Dx,
                FieldVariable.OffsetY => points.Dy,
                FieldVariable.R => points.R,
                FieldVariable.Theta => points.Theta,
                _ => points.LogR,
            };
}
