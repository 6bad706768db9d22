using System.Collections.Concurrent;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Reports;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using PuppeteerSharp;

namespace DualScm.EndToEnd.Tests.Reports;

/// <summary>A sweep's report.html, alone in a folder and open in headless Chromium.</summary>
internal sealed class ReportPage : IAsyncDisposable
{
    // Only a guard against hanging.
    private const int PatienceMilliseconds = 180_000;

    private readonly ScratchFolder folder = new();
    private IBrowser? browser;

    public IPage Page { get; private set; } = null!;

    /// <summary>Console messages, script errors, dialogs, and requests for anything but the page itself.</summary>
    public ConcurrentQueue<string> Incidents { get; } = [];

    public async Task OpenAsync(SweepResults sweep, int width = 1200)
    {
        SyntheticSweep.Write(folder.PathOf("out"), sweep);
        Report.Write(folder.PathOf("out"), StoredSweep.Read(folder.PathOf("out")));
        File.Copy(folder.PathOf("out/report.html"), folder.PathOf("report.html"));
        string address = new Uri(folder.PathOf("report.html")).AbsoluteUri;

        // Chromium does not start as root with its sandbox on.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Outside.Program("chromium"),
            Args = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. asRoot],
            DefaultViewport = new ViewPortOptions { Width = width, Height = 900 },
            Timeout = PatienceMilliseconds,
        });
        Page = await browser.NewPageAsync();
        Page.Console += (_, entry) => Incidents.Enqueue(entry.Message.Text);
        Page.PageError += (_, error) => Incidents.Enqueue(error.Message);
        Page.Dialog += (_, shown) =>
        {
            Incidents.Enqueue("dialog: " + shown.Dialog.Message);
            _ = shown.Dialog.Dismiss();
        };
        Page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                Incidents.Enqueue("request: " + sent.Request.Url);
            }
        };
        await Page.GoToAsync(address, PatienceMilliseconds);
    }

    public Task<string[]> TextsAsync(string selector) => Page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    public async Task<string> StatusAsync(string table) => Assert.Single(await TextsAsync($"#{table} output"));

    public async Task<string[]> ColumnAsync(string table, string column) =>
        await TextsAsync($"#{table} tbody td:nth-child({await PlaceAsync(table, column)})");

    public Task FilterAsync(string table, string column, string text) =>
        Page.TypeAsync($"#{table} input[aria-label='Filter {column}']", text);

    public async Task SortAsync(string table, string column) =>
        await Page.ClickAsync($"#{table} th:nth-child({await PlaceAsync(table, column)}) button");

    public async Task PressAsync(string table, string label)
    {
        int index = Array.IndexOf(await TextsAsync($"#{table} .pager button"), label);
        await Page.ClickAsync($"#{table} .pager button:nth-of-type({index + 1})");
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        folder.Dispose();
    }

    private async Task<int> PlaceAsync(string table, string column) =>
        Array.IndexOf(await TextsAsync($"#{table} th"), column) + 1;
}
