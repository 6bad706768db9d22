namespace DualScm.Numerics.Features;

/// <summary>What the points of a batch or a region share.</summary>
/// <param name="Domain">The domain.</param>
/// <param name="Anchor">The local point from which their offsets count. Close to it they have all their digits.</param>
/// <param name="Edge">The coarse boundary edge that they lie on, or −1.</param>
internal readonly record struct Site(Domain Domain, Point Anchor, int Edge = -1);
