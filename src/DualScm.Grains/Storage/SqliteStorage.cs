using DualScm.Sweeps;
using Microsoft.Data.Sqlite;
using Orleans.Storage;

namespace DualScm.Grains.Storage;

/// <summary>
/// Write-once records in a file that one process holds. Writes are committed together shortly after they are made: a
/// crash loses that moment's work, which the next run computes again.
/// </summary>
internal sealed class SqliteStorage : IGrainStorage, IDisposable
{
    private const int CorruptCode = 11;
    private const int NotADatabaseCode = 26;

    private const int MostRecent = 64;

    private static readonly TimeSpan CommitDelay = TimeSpan.FromMilliseconds(100);

    private readonly string path;
    private readonly Lock gate = new();
    private readonly SqliteConnection connection;
    private readonly SqliteCommand select;
    private readonly SqliteCommand insert;
    private readonly Timer committer;

    /// <summary>Most records are read just after they are written, and a tiny sweep then parses none.</summary>
    private readonly Dictionary<string, object?> recent = [];
    private bool uncommitted;
    private Exception? failure;

    public SqliteStorage(string path)
    {
        this.path = path;
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false }.ToString());
        select = new SqliteCommand("SELECT value FROM records WHERE key = $key", connection);
        insert = new SqliteCommand("INSERT OR IGNORE INTO records (key, value) VALUES ($key, $value)", connection);
        select.Parameters.Add("$key", SqliteType.Text);
        insert.Parameters.Add("$key", SqliteType.Text);
        insert.Parameters.Add("$value", SqliteType.Blob);
        committer = new Timer(_ => TryCommit());
        try
        {
            Guarded(Open);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        (string key, object? value) = (grainId.ToString(), null);
        Guarded(() =>
        {
            select.Parameters[0].Value = key;
            value = recent.GetValueOrDefault(key) ?? select.ExecuteScalar();
        });
        grainState.RecordExists = value is not null;
        if (value is not null)
        {
            grainState.State =
                value is byte[] stored ? StoredFormat.Instance.Deserialize<T>(new BinaryData(stored)) : (T)value;
        }

        return Task.CompletedTask;
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        byte[] value = StoredFormat.Instance.Serialize(grainState.State).ToArray();
        Guarded(() =>
        {
            if (!uncommitted)
            {
                Execute("BEGIN");
                uncommitted = true;
                committer.Change(CommitDelay, Timeout.InfiniteTimeSpan);
            }

            insert.Parameters[0].Value = grainId.ToString();
            insert.Parameters[1].Value = value;
            if (insert.ExecuteNonQuery() == 0)
            {
                throw new InconsistentStateException($"{grainId} is stored already.");
            }

            if (recent.Count == MostRecent)
            {
                recent.Clear();
            }

            recent[grainId.ToString()] = grainState.State;
        });
        return Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        throw new NotSupportedException("An output folder keeps all that was computed for it.");

    /// <summary>Commits now, and throws if this or any earlier write has failed.</summary>
    public void Commit() => Guarded(() =>
    {
        if (uncommitted)
        {
            uncommitted = false;
            Execute("COMMIT");
        }
    });

    public void Dispose()
    {
        lock (gate)
        {
            committer.Dispose();
            TryCommit();
            failure ??= new ObjectDisposedException(path);
            select.Dispose();
            insert.Dispose();
            connection.Dispose();
        }
    }

    private void Open()
    {
        connection.Open();

        // With an exclusive lock the log needs no shared memory, which network file systems lack.
        Execute("PRAGMA locking_mode = EXCLUSIVE");
        long version = (long)Execute("PRAGMA user_version")!;
        StoredFormat.RequireKnown(version, path);
        Execute("PRAGMA synchronous = NORMAL; PRAGMA cache_size = -16000; PRAGMA journal_mode = WAL");
        if (version == 0)
        {
            Execute($"""
                BEGIN;
                CREATE TABLE records (key TEXT NOT NULL UNIQUE, value BLOB NOT NULL);
                PRAGMA user_version = {StoredFormat.Version};
                COMMIT
                """);
        }
    }

    private object? Execute(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    private void TryCommit()
    {
        try
        {
            Commit();
        }
        catch (Exception error) when (error == failure)
        {
            // The next read, write or commit reports it.
        }
    }

    private void Guarded(Action operation)
    {
        lock (gate)
        {
            if (failure is not null)
            {
                throw failure;
            }

            try
            {
                operation();
            }
            catch (SqliteException error)
            {
                string cause = error.Message[(error.Message.IndexOf(':') + 1)..].Trim(' ', '\'', '.');
                throw failure = new BadInputException(error.SqliteErrorCode is CorruptCode or NotADatabaseCode
                    ? $"{path} is damaged: {cause}. Delete it, and the sweep is computed afresh."
                    : $"Cannot write {path}: {cause}. The files already there are unharmed, and the same command "
                        + "goes on once there is room and permission to write.");
            }
        }
    }
}
