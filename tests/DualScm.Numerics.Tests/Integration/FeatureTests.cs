using DualScm.Numerics.Tests.Support;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Integration;

/// <summary>The ways in which users write jumps, peaks and poles, against their integrals in closed form.</summary>
public sealed class FeatureTests
{
    [Theory]
    [InlineData("floor(max(0,min(4,1e6*(x+0.3*y-0.5))))", "4*0.65-10e-6")]
    [InlineData("if(max(0,1e-12-(x-0.3)^2-(y-0.4)^2)>0,1,0)", "pi*1e-12")]
    [InlineData("sign(max(0,1e-6-abs(x-0.3)))", "2e-6")]
    [InlineData("if((x-0.3)^2<1e-12,1,0)", "2e-6")]
    [InlineData("max(0,1-((x+0.2*y-0.3)/1e-6)^2)", "4e-6/3")]
    [InlineData("if(mod(x+0.05,0.1)<1e-6,1,0)", "1e-5")]
    [InlineData("if(abs(hypot(x-0.5,y-0.5)-0.3)<1e-6,1,0)", "2*pi*0.3*2e-6")]
    [InlineData("exp(-((hypot(x-0.5,y-0.5)-0.3)/1e-6)^2)", "2*pi*0.3*sqrt(pi)*1e-6")]
    [InlineData("1/(1+((x-0.3)/1e-6)^2)", "1e-6*(atan(3e5)+atan(7e5))")]
    [InlineData("1/cosh((x+0.1*y-0.3)/1e-6)^2", "2e-6")]
    [InlineData("tanh((x-0.3)/1e-6)-tanh((x-0.30001)/1e-6)", "2e-5")]
    [InlineData("1/(1+exp((x-0.3)/1e-6))", "0.3")]
    [InlineData("exp(-abs(x-0.3)/1e-6)", "2e-6")]
    [InlineData("exp(-hypot(x-0.3,y-0.4)/1e-6)", "2*pi*1e-12")]
    [InlineData("if(hypot(x-0.3,y-0.4)<1e-3,exp(-1/(1-((x-0.3)^2+(y-0.4)^2)/1e-6)),0)", "pi*1e-6*0.14849550677592205")]
    [InlineData("if(abs(x-0.3)+abs(y-0.4)<1e-6,1,0)", "2e-12")]
    [InlineData("if(max(abs(x-0.3),abs(y-0.4))<1e-6,1,0)", "4e-12")]
    [InlineData("if(((x-0.3)/1e-3)^2+((y-0.4)/0.1)^2<1,1,0)", "pi*1e-4")]
    [InlineData("sqrt(max(0,0.09-(x-0.5)^2-(y-0.5)^2))", "2*pi*0.027/3")]
    [InlineData("if(hypot(x-0.5,y-0.5)<0.3,(0.09-(x-0.5)^2-(y-0.5)^2)^-0.5,0)", "2*pi*0.3")]
    [InlineData("log(abs(x-y))", "-1.5")]
    [InlineData("abs(x-y)^-0.5", "8/3")]
    [InlineData("(x*y)^-0.5", "4")]
    [InlineData("abs(x-0.3)^-0.5*abs(y-0.6)^-0.5", "4*(0.3^0.5+0.7^0.5)*(0.6^0.5+0.4^0.5)")]
    [InlineData("1/(x+y)", "2*log(2)")]
    [InlineData("1/(abs(x-0.5)+abs(y-0.5))", "4*log(2)")]
    [InlineData("1/sqrt(x^2-2*x+1+y^2)", "2*asinh(1)")]
    [InlineData("if(y/x<0.3,1,0)", "0.15")]
    [InlineData("sign((x-0.4)^2-(y-0.5)^2)+1", "2*(0.16+0.35)")]
    [InlineData("1+sin(300*x)*sin(200*y)", "1+(1-cos(300))*(1-cos(200))/60000")]
    [InlineData("atan2(y-0.4,x-0.5)+atan2(0.4-y,x-0.5)+1", "1")]
    [InlineData("abs(sin(10*x))^-0.5*abs(cos(10*x))*if(x<pi/5,1,0)", "0.8")]
    [InlineData("100*x+exp(-((x-0.3)^2+(y-0.3)^2)/1e-10)*1e10", "50+pi")]
    [InlineData("abs(x-0.3)^-0.9", "(0.3^0.1+0.7^0.1)*10")]
    [InlineData("if(0<x+0.3*y-0.5<1e-6,floor(5e6*(x+0.3*y-0.5)),0)", "2e-6")]
    [InlineData("max(0,min(4,floor(1e6*(x+0.3*y-0.5))))", "4*0.65-10e-6")]
    [InlineData("abs(x*x-0.09)^-0.4*x", "(0.09^0.6+0.91^0.6)/1.2")]
    [InlineData("(atan(y/(x-0.3))+atan((x-0.3)/y))^2", "pi^2/4")]
    public void A_source_on_the_square_has_its_integral(string f, string integral) =>
        AssertClose(Typed.Number(integral), Typed.Load(Typed.Of(f: f), Typed.Square, 3), 1e-8);

    [Theory]
    [InlineData("if(theta<1 and r<0.5,r^-1.5,0)", "2*0.5^0.5")]
    [InlineData("if(r<1e-9,1,0)", "0.75*pi*1e-18")]
    [InlineData("if(r<0.5,theta^-0.5,0)", "0.25*sqrt(1.5*pi)")]
    [InlineData("if((x+0.5)^2+(y-0.5)^2<1e-24,1,0)", "pi*1e-24")]
    public void A_source_at_the_corner_has_its_integral(string f, string integral) =>
        AssertClose(Typed.Number(integral), Typed.Load(Typed.Of(f: f), Typed.LShape, 3), 1e-8);

    [Theory]
    [InlineData("if(abs(x-0.3)<1e-20,1,0)", "4e-20")]
    [InlineData("exp(-((x-0.3)/1e-12)^2)", "2*sqrt(pi)*1e-12")]
    [InlineData("abs(x*x-0.09)^-0.4*x*if(y==0,1,0)", "(0.09^0.6+0.91^0.6)/1.2")]
    [InlineData("if(y==0,(x^2-0.6*x+0.09)^-0.1,0)", "(0.3^0.8+0.7^0.8)/0.8")]
    [InlineData("if(y==0,log(abs(x-0.5)),0)", "log(0.5)-1")]
    [InlineData("if(y==0,(1-x)^-0.49,0)", "1/0.51")]
    [InlineData("if(y==0,abs(3*x-1)^-0.49,0)", "(1+2^0.51)/1.53")]
    [InlineData("if(y==0,floor(1000*x),0)", "499.5")]
    [InlineData("if(x<1e-12 and y==0,1,0)", "1e-12")]
    public void Boundary_values_on_the_square_have_their_integral(string u, string integral) =>
        AssertClose(Typed.Number(integral), Typed.Charge(Typed.Of(u), Typed.Square, 8), 1e-7);

    [Fact]
    public void Poles_at_vertices_keep_their_digits_in_map_coordinates()
    {
        Point[] outline = [new(0, 0), new(100, 0), new(100, 50), new(50, 50), new(50, 100), new(0, 100)];
        Domain map = Domain.FromPolygon([.. outline.Select(point => point + new Point(512000, 4649000))]);
        Outcome near = Solve(new(Domain.FromPolygon(outline), 2, Typed.Of("r^-0.49 + r(2)^-0.45", "y^-0.5")));
        Outcome far = Solve(
            new(map, 2, Typed.Of("hypot(x-512050, y-4649050)^-0.49 + r(2)^-0.45", "(y-4649000)^-0.5")));
        AssertClose(near.Flux, far.Flux, 1e-9);
        AssertClose(near.Alpha, far.Alpha, 1e-8);
    }

    [Fact]
    public void A_slanted_side_has_the_poles_that_rounding_puts_beside_it()
    {
        Domain triangle = Domain.FromPolygon([new(0, 0), new(1, 0), new(0, 1)]);
        Datum pole = Typed.Of("if(side == 2, hypot(x-0.3, y-0.7)^-0.4, 0)");
        AssertClose(Typed.Number("(0.18^0.3 + 0.98^0.3) / 0.6"), Typed.Charge(pole, triangle, 8), 1e-8);
        AssertClose(4.0 / 3, Typed.Load(Typed.Of(f: "(1-x-y)^-0.5"), triangle, 3), 1e-8);
        AssertFails("not in L²(Γ): at (0.3, 0.7)", () => Solve(new(triangle, 1, Typed.Of("hypot(x-0.3, y-0.7)^-0.5"))));
    }

    [Fact]
    public void A_condition_that_rounding_decides_along_a_side_is_refused()
    {
        Domain triangle = Domain.FromPolygon([new(0, 0), new(1.3, 0.1), new(0.2, 0.9)]);
        AssertFails("rounding decides", () => Solve(new(triangle, 1, Typed.Of("if(y <= x/13, 1, 0)"))));
    }
}
