using DualScm.Numerics.Features;

namespace DualScm.Numerics.Integration;

/// <summary>Finds the lines of a sweep on which two curves cross.</summary>
internal static class Meetings
{
    /// <summary>
    /// The curves turn little in a triangle that can be swept, so their distance is nearly a parabola.
    /// </summary>
    private const int Steps = 6;

    /// <summary>For lines between two parameters, on which no curve enters or leaves the triangle.</summary>
    public static void Add(
        Cell cell, List<(double Distance, Curve Curve)> order, double from, double to, List<double> cuts)
    {
        double length = cell.LengthAt((from + to) / 2);
        for (int i = 0; i < order.Count && to > from; i++)
        {
            for (int j = i + 1; j < order.Count && order[i].Distance > 0 && order[j].Distance < length; j++)
            {
                if (order[i].Curve.Function != order[j].Curve.Function)
                {
                    new Pair(cell, order[i].Curve, order[j].Curve, cuts).Search(from, to);
                }
            }
        }
    }

    private readonly record struct Pair(Cell Cell, Curve First, Curve Second, List<double> Cuts)
    {
        private readonly double blur = 4 * (Cell.BlurOf(First) + Cell.BlurOf(Second));

        public void Search(double from, double to)
        {
            if (First.IsStraight && Second.IsStraight)
            {
                (double atFrom, double atTo) = (Gap(from), Gap(to));
                if (Differ(atFrom, atTo))
                {
                    Cuts.Add(from + ((to - from) * atFrom / (atFrom - atTo)));
                }

                return;
            }

            Span<double> gaps = stackalloc double[Steps + 1];
            double step = (to - from) / Steps;
            for (int k = 0; k <= Steps; k++)
            {
                gaps[k] = Gap(from + (k * step));
            }

            for (int k = 0; k < Steps; k++)
            {
                // Without a change of sign there may still be a lens, round the vertex of the parabola.
                double left = from + (k * step), right = left + step;
                int middle = Math.Max(k, 1);
                double bend = gaps[middle - 1] - (2 * gaps[middle]) + gaps[middle + 1];
                double vertex = from + (step * (middle + ((gaps[middle - 1] - gaps[middle + 1]) / (2 * bend))));
                if (Differ(gaps[k], gaps[k + 1]))
                {
                    Bisect(left, right, gaps[k]);
                }
                else if (bend * Math.Sign(gaps[k]) > Math.Max(blur, Math.Min(Math.Abs(gaps[k]), Math.Abs(gaps[k + 1])))
                    && Math.Abs(vertex - ((left + right) / 2)) < step)
                {
                    SearchLens(left, right, gaps[k]);
                }
            }
        }

        private void SearchLens(double from, double to, double outside)
        {
            (double low, double high) = (from, to);
            for (int step = 0; step < 36; step++)
            {
                (double left, double right) = (low + (0.4 * (high - low)), low + (0.6 * (high - low)));
                (double atLeft, double atRight) = (Gap(left), Gap(right));
                if (Differ(outside, atLeft))
                {
                    Bisect(from, left, outside);
                    Bisect(left, to, atLeft);
                    return;
                }

                (low, high) = outside > 0 == atLeft < atRight ? (low, right) : (left, high);
            }
        }

        private void Bisect(double low, double high, double atLow)
        {
            for (int step = 0; step < 50; step++)
            {
                double middle = (low + high) / 2;
                (low, high) = Gap(middle) > 0 == atLow > 0 ? (middle, high) : (low, middle);
            }

            Cuts.Add(low);
        }

        private bool Differ(double a, double b) => a > 0 != b > 0 && Math.Abs(a - b) > blur;

        private double Gap(double parameter) => Cell.DistanceTo(First, parameter) - Cell.DistanceTo(Second, parameter);
    }
}
