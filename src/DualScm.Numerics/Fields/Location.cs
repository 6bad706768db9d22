namespace DualScm.Numerics;

/// <summary>A point of the domain, in Cartesian and polar coordinates.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="R">The distance from the vertex of the widest angle, or from a sector's apex.</param>
/// <param name="Theta">The angle about that vertex in radians: 0 on one of its sides, and ω on the other.</param>
public readonly record struct Location(double X, double Y, double R, double Theta);
