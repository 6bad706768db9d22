using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Format 4.1, whose nodes and elements come in a block for each point, curve and surface.</summary>
internal sealed partial class GmshFile
{
    /// <summary>Each group repeats its curve's edges, so a short file could otherwise ask for any memory.</summary>
    private const int MaxGroupsOfCurve = 32;

    private readonly Dictionary<long, long[]> groupsOfCurve = [];

    /// <summary>Only the curves matter, for their physical groups.</summary>
    private void ReadEntities(bool isPartitioned)
    {
        long[] Tags() =>
            [.. Enumerable.Range(0, file.Count(file.Size("a count"), "tags", 1)).Select(_ => file.Whole("a tag"))];
        if (isPartitioned)
        {
            file.Size("the number of partitions");
            for (int left = 2 * file.Count(file.Size("a count"), "ghost entities", 2); left > 0; left--)
            {
                file.Whole("a tag");
            }
        }

        int points = file.Count(file.Size("a count"), "points", 5);
        int curves = file.Count(file.Size("a count"), "curves", 9);
        file.Size("the number of surfaces");
        file.Size("the number of volumes");
        for (int i = 0; i < points + curves; i++)
        {
            long tag = file.Whole("an entity's tag");
            long parentDimension = isPartitioned ? file.Whole("a dimension") : 1;
            if (isPartitioned)
            {
                file.Whole("a parent's tag");
                Tags();
            }

            file.SkipReals(i < points ? 3 : 6, "a coordinate");
            long[] groups = Tags();
            if (i >= points)
            {
                Tags();
                groupsOfCurve[tag] = parentDimension != 1 ? []
                    : groups.Length <= MaxGroupsOfCurve ? groups
                    : throw file.Place.Error(
                        $"curve {tag} is in more physical groups than the limit of {MaxGroupsOfCurve}.");
            }
        }
    }

    private void ReadBlocks(string things, Func<int> readBlock)
    {
        long blocks = file.Size("the number of blocks");
        int total = file.Count(file.Size("a count"), things, 2);
        Place header = file.Place;
        file.Size("the least tag");
        file.Size("the greatest tag");
        int found = 0;
        for (int left = file.Count(blocks, "blocks", 4); left > 0; left--)
        {
            found += readBlock();
        }

        if (found != total)
        {
            throw header.Error($"the file announces {total} {things}, but its blocks have {found}.");
        }
    }

    private int ReadNodeBlock()
    {
        long dimension = file.Whole("a dimension");
        file.Whole("an entity's tag");
        int parameters = file.Whole("0 or 1") == 0 ? 0 : (int)Math.Clamp(dimension, 0, 3);
        long[] tags = new long[file.Count(file.Size("a count"), "nodes", 4)];
        for (int i = 0; i < tags.Length; i++)
        {
            tags[i] = file.Size("a node's tag");
        }

        foreach (long tag in tags)
        {
            file.BeginRecord();
            ReadNode(tag);
            file.SkipReals(parameters, "a parameter");
            file.EndRecord("a node");
        }

        return tags.Length;
    }

    private int ReadElementBlock()
    {
        file.Whole("a dimension");
        long[] groups = groupsOfCurve.GetValueOrDefault(file.Whole("an entity's tag"), []);
        long type = file.Whole("an element type");
        int count = file.Count(file.Size("a count"), "elements", 2);
        for (int i = 0; i < count; i++)
        {
            file.BeginRecord();
            ReadElement(file.Size("an element's tag"), type, groups);
        }

        return count;
    }
}
