using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Maps;
using DualScm.Reports.Text;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Figures;

/// <summary>A picture of each domain of a sweep that has polygons. A family shows a few of its members.</summary>
internal static class DomainFigures
{
    private const int MostMembers = 3;
    private const int MostPictures = 48;

    public static Section Draw(StoredSweep sweep)
    {
        IReadOnlyList<ListedDomain> polygons = sweep.Manifest.Sweep.Domains;
        IEnumerable<DomainKey> sectors = polygons.Count == 0 ? []
            : sweep.Series.Select(series => series.Key.Domain).Where(domain => domain.Polygon is null).Distinct();
        (DomainKey Key, Shape? Shape)[] all =
            [.. sectors.Select(key => (key, (Shape?)null)), .. polygons.Select(domain => (domain.Key, domain.Shape))];
        IEnumerable<NamedFigure> figures = all.GroupBy(domain => domain.Key.Name)
            .SelectMany(family => family.Spread(MostMembers))
            .Spread(MostPictures)
            .Select(domain => Draw(domain.Key, domain.Shape));
        return new Section("Domains", [.. figures], all.Length);
    }

    private static NamedFigure Draw(DomainKey key, Shape? shape)
    {
        string angle = key.UsesOmega ? Numbers.Degrees(key.OmegaDegrees) : "";
        string heading = Labels.Join(Labels.DomainName(key), key.UsesOmega ? $"*ω* = {angle}" : null);
        try
        {
            Domain domain = shape is null ? key.ToSector() : Domain.From(shape, ShapeNames.Counted);
            string name = $"{FileNames.DomainPlot} {Path.GetFileName(key.Name)} {angle}";
            return new NamedFigure(name, DomainFigure.Draw(domain, heading));
        }
        catch (ShapeException fault)
        {
            throw new BadInputException(
                $"{FileNames.Manifest} is damaged in the domain '{key.Name}': {fault.Message} {ResultTable.Remedy}");
        }
    }
}
