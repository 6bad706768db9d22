namespace DualScm.Numerics;

/// <summary>A re-entrant vertex of a domain, at which the solution is corrected.</summary>
/// <param name="Vertex">Its number among <see cref="Domain.Vertices"/>, from 1.</param>
/// <param name="Position">Where it lies.</param>
/// <param name="Degrees">Its angle ω inside the domain.</param>
public sealed record Corner(int Vertex, Point Position, double Degrees);
