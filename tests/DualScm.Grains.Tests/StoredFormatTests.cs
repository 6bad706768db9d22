using System.Text.Json;
using DualScm.Grains.Contracts;
using DualScm.Grains.Scheduling;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using Microsoft.Data.Sqlite;

namespace DualScm.Grains.Tests;

/// <summary>The literals are what users have stored. They must open for ever, so never edit one: add another.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private const string OutcomeVersion1 = """
        {"Nodes":417,"ErrorKind":"Difference","ErrorFem":0.1,"ErrorDscm":0.2,"ErrorBest":0.3,"Beta":0.4,"Alpha":0.5,
         "Gamma":0.6,"Delta":-0.1,"Flux":0.7,"FluxError":1E-300}
        """;

    private static readonly Outcome Outcome = new()
    {
        Nodes = 417,
        ErrorKind = ErrorKind.Difference,
        ErrorFem = 0.1,
        ErrorDscm = 0.2,
        ErrorBest = 0.3,
        Beta = 0.4,
        Alpha = 0.5,
        Gamma = 0.6,
        Delta = -0.1,
        Flux = 0.7,
        FluxError = 1e-300,
    };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dualscm-test-");

    private string Database => Path.Combine(folder.FullName, "state.db");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task A_database_of_version_1_opens_and_its_records_never_change()
    {
        Execute($$"""
            CREATE TABLE records (key TEXT NOT NULL UNIQUE, value BLOB NOT NULL);
            INSERT INTO records VALUES ('configuration/0123', CAST(
                '{"Format":1,"Value":{{OutcomeVersion1}} }' AS BLOB));
            PRAGMA user_version = 1
            """);
        using var storage = new SqliteStorage(Database);
        Shelf<Outcome> outcomes = new Archive(storage, storage).Outcomes;

        Assert.False(await outcomes.TryAddAsync("0123", Outcome with { Nodes = 1 }));
        Assert.Equal(Outcome, await outcomes.FindAsync("0123"));
    }

    [Fact]
    public void A_page_of_version_1_opens()
    {
        ResultPage page = Read<ResultPage>($$$"""
            {"Rows":[{"Row":0,"Key":"01","Outcome":{{{OutcomeVersion1}}},"Reused":true},{"Row":1,"Failure":"No."}],
             "Solves":[{"Key":"23","Timing":{"OmegaDegrees":270,"Datum":"paper","Regularization":"Carstensen","Level":3,
               "Nodes":417,"Iterations":5,"Seconds":0.25,"MemoryBytes":4096,"Threads":2,"Silo":"a:1",
               "Finished":"1970-01-01T00:00:00+00:00"}}],
             "ClosingMessage":"Cancelled."}
            """);

        Assert.Equal([new(0, "01", Outcome, Reused: true), RowResult.Failed(1, "No.")], page.Rows);
        Assert.Equal(
            new("23", new(
                270, "paper", Regularization.Carstensen, 3, 417, 5, 0.25, 4096, 2, "a:1", DateTimeOffset.UnixEpoch)),
            Assert.Single(page.Solves));
        Assert.Equal("Cancelled.", page.ClosingMessage);
    }

    [Fact]
    public void A_sweep_of_version_1_opens()
    {
        string plan = """
            H4sIAAAAAAAAAyWOzQrCMBCE32XPQdqKCLla8FLrTxEU6WExa1loE0gTEUve3SSelpnd2W8WaHEikGBGBQJqdAhygYk1pXmNm0/0
            O9aDH9GeDGs3g3wscANZCriDLFab0IcgYGf0iwdv0bHR/6OOLNOcPh0nGrCmwVLS1bbIMD9FQIYJuFBG8Dfno99U0T17VPGjt6nk
            3qKi1PPgMzeGULGfkyhjg4beNIJch15Aaxw/E+vRhx8BNQJu5gAAAA==
            """.ReplaceLineEndings("");
        Submission submission = Read<Submission>(
            $$"""{"Plan":"{{plan}}","NumericsVersion":1,"FailFast":true,"Fingerprint":"f"}""");
        Catalog catalog = Read<Catalog>("""{"Entries":[{"Id":"old-1","Fingerprint":"f","Running":true}]}""");
        SweepState state = Read<SweepState>("""
            {"Name":"old","Fingerprint":"f","NumericsVersion":1,"FailFast":true,"Submitted":"1970-01-01T00:00:00+00:00",
             "Tally":{"Total":9,"Ok":3,"Failed":1,"Reused":2},"Attempts":{"7":2},
             "Leases":[{"Id":"00000000-0000-0000-0000-000000000001","Worker":"a","Rows":[7],"Claims":["23"],"Threads":1,
               "Seconds":0.5,"Granted":"1970-01-01T00:00:00+00:00"}],
             "Closing":{"Tally":{"Total":9,"Ok":3,"Failed":1,"Reused":2},"Notices":[],"Problem":"Full."}}
            """);

        Assert.Equal(
            new Configuration(new SeriesKey(270, "mine", Regularization.L2, Quadrature.Graded, 0.5, 0.1), 3),
            Assert.Single(submission.Plan.Configurations));
        Assert.Equal("x", submission.Plan.Data["mine"].U);
        Assert.Equal([new Point(1, 0.5)], submission.Plan.Data["mine"].SingularPoints);
        Assert.Equal((1, true), (submission.NumericsVersion, submission.FailFast));
        Assert.Equal([new CatalogEntry("old-1", "f", Running: true)], catalog.Entries);
        Assert.Equal(("old", new Tally(9, 3, 1, 2), 2), (state.Name, state.Tally, state.Attempts[7]));
        Assert.Equal([7], Assert.Single(state.Leases).Rows);
        Assert.Equal("Full.", state.Closing?.Problem);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(double.PositiveInfinity)]
    public void Generated_code_writes_results_as_reflection_does(double number)
    {
        var problem = new Problem(Sector.FromDegrees(270), 2, Datum.Paper) { Quantities = [Quantity.At(new(-0.5, 0))] };
        CancellationToken token = TestContext.Current.CancellationToken;
        FieldSummary summary = DualSingularComplement.SolveFields(problem, new SolverOptions(), token);
        var timing = new SolveTiming(
            270, "päper <1>", Regularization.Carstensen, 2, 9, 5, number, 4096, 2, "a:1", DateTimeOffset.UnixEpoch);

        AssertWrittenAlike(new StoredField(summary, timing));
        AssertWrittenAlike(DualSingularComplement.Solve(problem, cancellation: token) with { Beta = number });

        static void AssertWrittenAlike<T>(T value)
        {
            BinaryData stored = StoredFormat.Instance.Serialize(value);
            Assert.Equal($$"""{"Format":1,"Value":{{JsonSerializer.Serialize(value, Json.Options)}}}""", $"{stored}");
            Assert.Equal(value, StoredFormat.Instance.Deserialize<T>(stored));
        }
    }

    [Fact]
    public void A_newer_format_is_refused_and_left_as_it_is()
    {
        Execute("CREATE TABLE future (x); PRAGMA user_version = 2");
        byte[] before = File.ReadAllBytes(Database);

        Assert.Contains(
            "from a newer dualscm", Assert.Throws<BadInputException>(() => new SqliteStorage(Database)).Message);
        Assert.Contains(
            "from a newer dualscm", Assert.Throws<BadInputException>(() => Read<Catalog>("[]", format: 2)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
    }

    [Fact]
    public void A_damaged_database_is_named()
    {
        File.WriteAllText(Database, new string('x', 5000));

        Assert.StartsWith(
            $"{Database} is damaged", Assert.Throws<BadInputException>(() => new SqliteStorage(Database)).Message);
    }

    private static T Read<T>(string value, int format = 1) =>
        StoredFormat.Instance.Deserialize<T>(new BinaryData($$"""{"Format":{{format}},"Value":{{value}} }"""));

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Database};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
