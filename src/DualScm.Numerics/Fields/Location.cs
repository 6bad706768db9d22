namespace DualScm.Numerics;

/// <summary>A point of the domain, in Cartesian and polar coordinates.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="R">The distance from the corner.</param>
/// <param name="Theta">The polar angle in radians, from 0 to ω.</param>
public readonly record struct Location(double X, double Y, double R, double Theta);
