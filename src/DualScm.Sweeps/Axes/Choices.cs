using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

/// <summary>Axes whose values are words.</summary>
internal static class Choices
{
    /// <summary>Reads each entry of an axis. One that is in error does not stop the others.</summary>
    public static void ForEach(Node axis, Findings findings, Action<Node> read)
    {
        if (axis.Items.Count == 0)
        {
            findings.Error(axis.Place, "the list is empty.");
        }

        foreach (Node entry in axis.Items)
        {
            findings.Try(() => read(entry));
        }
    }

    /// <summary>The places of the axis's words among the known ones.</summary>
    public static List<int> Read(Node axis, IReadOnlyList<string> known, Findings findings)
    {
        List<int> chosen = [];
        ForEach(axis, findings, entry =>
        {
            int choice = entry.AsScalar("a word").ToChoice(known);
            if (!chosen.Contains(choice))
            {
                chosen.Add(choice);
            }
        });
        return chosen;
    }
}
