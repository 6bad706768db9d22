using DualScm.Numerics;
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

    private FormulaField(Step[] steps, List<string> parts)
    {
        (this.steps, this.parts) = (steps, parts);
        isUniform = new bool[steps.Length];
        int[] lastReader = new int[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            Step step = steps[i];
            int[] operands = OperandsOf(step);
            isUniform[i] = step.Operation == Operation.Variable
                ? FieldInput.Of(step).IsUniform
                : Array.TrueForAll(operands, operand => isUniform[operand]);
            foreach (int operand in isUniform[i] ? [] : operands)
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
            foreach (int operand in OperandsOf(steps[i]))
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
        return new FormulaField(FieldOptimizer.Optimize(Formula.Parse(text, VocabularyFor(parts))), parts);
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

    public void Evaluate(PointBatch points, Span<double> values)
    {
        int count = points.PaddedCount;
        if (threadColumns is null || threadColumns.Length < columnCount * count)
        {
            threadColumns = new double[columnCount * PointBatch.Capacity];
        }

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
                result.Fill(uniforms[i] = step.Operation == Operation.Variable
                    ? Uniform(FieldInput.Of(step), points)
                    : ScalarArithmetic.Evaluate(step, uniforms, []));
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

    private static int[] OperandsOf(Step step) =>
        step.A == Step.None ? [] : step.B == Step.None ? [step.A] : step.C == Step.None ? [step.A, step.B]
        : [step.A, step.B, step.C];

    private double Uniform(FieldInput input, PointBatch points) => input.Variable switch
    {
        FieldVariable.Omega => points.Domain.Pole.Radians,
        FieldVariable.Lambda => points.Domain.Pole.Lambda,
        FieldVariable.CriticalGrading => (360 - points.Domain.Pole.Degrees) / points.Domain.Pole.Degrees,
        FieldVariable.Side => points.Domain.SideOf(points.Edge).Number,
        FieldVariable.Hole => points.Domain.SideOf(points.Edge).Hole,
        _ => points.Domain.Parts[parts[input.Argument]].Contains(points.Edge) ? 1 : 0,
    };

    private ReadOnlySpan<double> Read(int step, PointBatch points, ReadOnlySpan<double> columns) =>
        columnOf[step] != Step.None
            ? columns.Slice(columnOf[step] * points.PaddedCount, points.PaddedCount)
            : (FieldVariable)steps[step].Value switch
            {
                FieldVariable.X => points.X,
                FieldVariable.Y => points.Y,
                FieldVariable.R => points.R,
                FieldVariable.Theta => points.Theta,
                _ => points.LogR,
            };
}
