using System.Diagnostics;
using DualScm.Grains.Contracts;
using Spectre.Console;

namespace DualScm.Cli.Progress;

/// <summary>A sweep's progress on standard error: a live bar on a terminal, plain lines anywhere else.</summary>
internal static class ProgressDisplay
{
    /// <summary>
    /// Shows what <paramref name="follow"/> reports until it returns. Logs would tear a bar, so they get lines.
    /// </summary>
    public static Task<SweepStatus> ShowAsync(bool verbose, Func<Action<SweepStatus>, Task<SweepStatus>> follow) =>
        verbose || Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? ShowLinesAsync(follow)
            : ShowBarAsync(follow);

    private static Task<SweepStatus> ShowLinesAsync(Func<Action<SweepStatus>, Task<SweepStatus>> follow)
    {
        var watch = Stopwatch.StartNew();
        double nextLine = 0;
        return follow(WithProblems(Messages.Notice, status =>
        {
            // Lines grow rarer, so that a run of days leaves a log of some hundred.
            double now = watch.Elapsed.TotalSeconds;
            if (now >= nextLine)
            {
                nextLine = now + Math.Max(1, now / 20);
                Console.Error.WriteLine($"{StatusText.Percent(status),4}  {StatusText.Progress(status)}");
            }
        }));
    }

    private static Task<SweepStatus> ShowBarAsync(Func<Action<SweepStatus>, Task<SweepStatus>> follow)
    {
        IAnsiConsole terminal = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        return terminal.Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = Math.Clamp(terminal.Profile.Width - 60, 5, 40) },
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context =>
            {
                ProgressTask bar = context.AddTask("starting", maxValue: 1);
                return follow(WithProblems(Tell, status =>
                {
                    bar.Value = Math.Max(bar.Value, status.Progress);
                    bar.Description = StatusText.Progress(status);
                }));
            });

        void Tell(string problem) => terminal.WriteLine("notice: " + Messages.Printable(problem));
    }

    private static Action<SweepStatus> WithProblems(Action<string> tell, Action<SweepStatus> show)
    {
        string? told = null;
        return status =>
        {
            if (status.Problem is { } problem && problem != told)
            {
                tell(told = problem);
            }

            show(status);
        };
    }
}
