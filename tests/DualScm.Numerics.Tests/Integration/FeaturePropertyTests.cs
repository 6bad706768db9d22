using DualScm.Numerics.Tests.Support;
using MathNet.Numerics;
using static System.FormattableString;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Integration;

/// <summary>Features of width 1e-6 to 0.1 at random places, against closed forms.</summary>
public sealed class FeaturePropertyTests
{
    private const int Trials = 40;

    /// <summary>A profile in the distance d over the width, and how many widths it reaches.</summary>
    private static readonly Dictionary<string, (string Formula, Func<double, double> Value, int Reach)> Profiles = new()
    {
        ["strip"] = ("if({0} < 1, 1, 0)", _ => 1, 1),
        ["hat"] = ("max(0, 1 - {0})", d => 1 - d, 1),
        ["Gaussian"] = ("exp(-({0})^2)", d => Math.Exp(-d * d), 7),
    };

    [Theory]
    [InlineData("strip")]
    [InlineData("hat")]
    [InlineData("Gaussian")]
    public void A_feature_anywhere_on_the_boundary_gives_its_flux(string profile)
    {
        (string formula, Func<double, double> value, int reach) = Profiles[profile];
        var random = new Random(profile.Length);
        for (int trial = 0; trial < Trials; trial++)
        {
            Domain domain = Domain.FromSector(Sector.FromDegrees(181 + (178 * random.NextDouble())));
            (Point from, Point to) = domain.SegmentOf(random.Next(domain.Coarse.Boundary.Length));
            (Point centre, double width) = (from + (random.NextDouble() * (to - from)), Width(random));
            string u = formula.Replace(
                "{0}", Invariant($"hypot(x - ({centre.X}), y - ({centre.Y})) / {width}"), StringComparison.Ordinal);
            double expected = Enumerable.Range(0, domain.Coarse.Boundary.Length)
                .Sum(edge => Flux(domain, edge, centre, reach * width, d => value(d / width)));
            Outcome plain = Solve(new Problem(domain, 1, Typed.Of(u)));
            AssertClose(expected, plain.Flux, 1e-8);
            AssertClose(plain.Alpha, Solve(new Problem(domain, 1, Typed.Of(u, points: [centre]))).Alpha, 1e-8);
        }
    }

    [Fact]
    public void A_pole_anywhere_on_a_side_is_found_once_and_to_the_last_digit()
    {
        var random = new Random(8);
        for (int trial = 0; trial < Trials; trial++)
        {
            (double x, double a) = (random.NextDouble(), -0.45 * random.NextDouble());
            Datum datum = Typed.Of(exact: Invariant($"hypot(x - {x}, y)^{a} * cos({a} * atan2(x - {x}, y))"));
            Assert.Equal([Typed.Square.Placement.ToLocal(new(x, 0))], datum.On(Typed.Square).FoundPoints);
        }
    }

    [Theory]
    [InlineData(1, 0, -11)]
    [InlineData(0.8, 0.6, -4)]
    public void Two_close_poles_on_a_side_give_their_load(double x, double y, double leastGapExponent)
    {
        // ∫ 1/r over a rectangle with the sides a and 1, from a vertex.
        static double Quadrant(double a) => (a * Math.Asinh(1 / a)) + Math.Asinh(a);
        Domain turned = Domain.FromPolygon([new(0, 0), new(x, y), new(x - y, x + y), new(-y, x)]);
        var random = new Random(9);
        for (int trial = 0; trial < Trials; trial++)
        {
            double first = 0.1 + (0.8 * random.NextDouble());
            double[] places = [first, first + Math.Pow(10, double.Lerp(leastGapExponent, -2, random.NextDouble()))];
            string f = string.Join(" + ", places.Select(s => Invariant($"1/hypot(x - {x * s}, y - {y * s})")));
            AssertClose(
                places.Sum(s => Quadrant(s) + Quadrant(1 - s)), Typed.Load(Typed.Of(f: f), turned, trial % 4), 1e-8);
        }
    }

    [Theory]
    [InlineData("disc")]
    [InlineData("rectangle")]
    [InlineData("staircase")]
    [InlineData("Gaussian")]
    public void A_source_anywhere_gives_its_load(string shape)
    {
        var random = new Random(shape.Length);
        for (int trial = 0; trial < (shape == "Gaussian" ? Trials / 4 : Trials); trial++)
        {
            // Every other one sits on a line or a node of the mesh, and half of the domains are far from the origin.
            (Point origin, double scale) = trial % 4 < 2 ? (default, 1) : (new Point(512000, 4649000), 64);
            Point[] outline = [new(-1, -1), new(0.1, -0.9), new(0, 0), new(1, 0.1), new(1, 1), new(-1, 1)];
            Domain domain =
                trial % 4 < 2 ? Typed.LShape : Domain.FromPolygon([.. outline.Select(p => origin + (scale * p))]);
            var at = new Point(-0.3 - (0.4 * random.NextDouble()), (1.2 * random.NextDouble()) - 0.6);
            at = trial % 2 == 0 ? at : new Point(-0.5, trial % 3 == 0 ? at.Y : 0.5);
            (Point centre, double a, double b) = (origin + (scale * at), scale * Width(random), scale * Width(random));
            (double sine, double cosine) = Math.SinCos(trial % 3 == 1 ? 0 : Math.Tau * random.NextDouble());
            (string dx, string dy) = (Invariant($"(x - ({centre.X}))"), Invariant($"(y - ({centre.Y}))"));
            string s = Invariant($"(({cosine})*{dx} + ({sine})*{dy})");
            string t = Invariant($"(({cosine})*{dy} - ({sine})*{dx})");
            (string f, double load) = shape switch
            {
                "disc" => (Invariant($"if({dx}^2 + {dy}^2 < {a}^2, 1, 0)"), Math.PI * a * a),
                "rectangle" => (Invariant($"if(abs({s}) < {a} and abs({t}) < {b}, 1, 0)"), 4 * a * b),
                "staircase" => (Invariant($"if(0 < {s} < {a} and abs({t}) < {b}, floor(5*{s}/{a}), 0)"), 4 * a * b),
                _ => (Invariant($"exp(-36*(({s}/{a})^2 + ({t}/{b})^2))"), Math.PI * a * b / 36),
            };
            int level = random.Next(5);
            AssertClose(load, Typed.Load(Typed.Of(f: f), domain, level), 1e-7);
            AssertClose(load, Typed.Load(Typed.Of(f: f, points: [centre]), domain, level), 1e-7);
        }
    }

    private static double Width(Random random) => Math.Pow(10, -1 - (5 * random.NextDouble()));

    /// <summary>∫ g(|z − centre|) ∂ₙs over an edge of a sector, where g vanishes beyond a radius.</summary>
    private static double Flux(Domain domain, int edge, Point centre, double radius, Func<double, double> g)
    {
        // Graded towards the ends of each piece, which tames r^(λ−1) and the tip of a hat.
        (Point from, Point to) = domain.SegmentOf(edge);
        (Point tangent, double lambda) = (domain.SegmentOf(edge).Direction, domain.Pole.Lambda);
        (Point start, Point along) = to == default ? (to, -1 * tangent) : (from, tangent);
        (double foot, double gap) = ((centre - start).Dot(along), (centre - start).Cross(along));
        double Integrand(double offset)
        {
            Point z = start + ((foot + offset) * along);
            double theta = to == default ? domain.Pole.Radians : (Math.Atan2(z.Y, z.X) + Math.Tau) % Math.Tau;
            (double sine, double cosine) = Math.SinCos((lambda - 1) * theta);
            return g(double.Hypot(offset, gap)) * lambda * Math.Pow(z.Length, lambda - 1)
                * ((tangent.Y * sine) - (tangent.X * cosine));
        }

        double half = Math.Sqrt(Math.Max(0, (radius * radius) - (gap * gap)));
        (double low, double high) = (Math.Max(-foot, -half), Math.Min((to - from).Length - foot, half));
        double middle = Math.Max(low, Math.Min(0, high));
        double Graded(double end, double other) => Integrate.GaussLegendre(
            v => 4 * v * v * v * Math.Abs(other - end) * Integrand(end + ((other - end) * v * v * v * v)), 0, 1, 128);
        double Between(double a, double b) => b > a ? Graded(a, (a + b) / 2) + Graded(b, (a + b) / 2) : 0;
        return high > low ? Between(low, middle) + Between(middle, high) : 0;
    }
}
