using System.Globalization;

namespace GeoFem.Sparse;

/// <summary>Refuses work that cannot fit in memory, before the operating system kills the process for it.</summary>
internal static class SystemMemory
{
    /// <summary>Asking the system costs more than a factorisation that needs less than this.</summary>
    private const long SmallRequest = 32L << 20;

    private const string Remedy = "Use a coarser mesh or a machine with more memory.";

    /// <param name="bytes">The memory needed on top of what the process has already touched.</param>
    /// <param name="what">The subject of the message, such as "The factorisation".</param>
    /// <exception cref="InsufficientMemoryException">That much is not available.</exception>
    public static void Require(long bytes, string what)
    {
        if (bytes > SmallRequest && Available() is long available && bytes > available)
        {
            throw new InsufficientMemoryException(
                $"{char.ToUpperInvariant(what[0])}{what[1..]} needs {Format(bytes)} of memory, but only {Format(available)} is available. {Remedy}");
        }
    }

    /// <summary>The error for an allocation that has failed, with the size of the whole need if that is known.</summary>
    public static InsufficientMemoryException Exhausted(long bytes, string what) =>
        new($"{what} ran out of memory{(bytes > 0 ? $"; it needs about {Format(bytes)}" : "")}. {Remedy}");

    /// <summary>The bytes that this process can still take without swapping or passing the limit of its container.</summary>
    public static long Available()
    {
        // The runtime's total respects containers and job objects, but in a container it is the share of the managed heap alone.
        if (OperatingSystem.IsLinux() && AvailableOnLinux("/") is long available)
        {
            return available;
        }

        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        return Math.Max(0, memory.TotalAvailableMemoryBytes - Environment.WorkingSet);
    }

    /// <summary>The least of the machine's free memory and the room in each control group above the process.</summary>
    internal static long? AvailableOnLinux(string root)
    {
        if (Number(Path.Join(root, "proc/meminfo"), "MemAvailable:") * 1024 is not long available)
        {
            return null;
        }

        foreach (string line in Lines(Path.Join(root, "proc/self/cgroup")))
        {
            if (line.Split(':', 3) is not [_, ("" or "memory") and var controller, var path])
            {
                continue;
            }

            var (mount, limit, usage, cache) = controller == ""
                ? ("sys/fs/cgroup", "memory.max", "memory.current", "")
                : ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_");
            for (string? group = path; group is not null; group = Path.GetDirectoryName(group))
            {
                string folder = Path.Join(root, mount, group), statistics = Path.Join(folder, "memory.stat");
                if (Number(Path.Join(folder, limit)) is long most && Number(Path.Join(folder, usage)) is long used)
                {
                    // Cached files count as used, but are dropped on demand.
                    long cached = (Number(statistics, cache + "inactive_file ") ?? 0) + (Number(statistics, cache + "active_file ") ?? 0);
                    available = Math.Min(available, most - Math.Max(0, used - cached));
                }
            }
        }

        return Math.Max(0, available);
    }

    private static string Format(long bytes) => bytes >= 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0#} GB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0.#} MB");

    private static long? Number(string path, string key = "") =>
        Array.Find(Lines(path), line => line.StartsWith(key, StringComparison.Ordinal)) is { } found
        && long.TryParse(found[key.Length..].Trim().Split(' ')[0], CultureInfo.InvariantCulture, out long value) ? value : null;

    private static string[] Lines(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
