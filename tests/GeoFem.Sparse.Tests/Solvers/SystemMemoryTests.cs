namespace GeoFem.Sparse;

public sealed class SystemMemoryTests
{
    [Fact]
    public void Refuses_with_the_sizes_needed_and_available()
    {
        SystemMemory.Require(40_000_000, "the factor");
        string message = Assert.Throws<InsufficientMemoryException>(() => SystemMemory.Require(900_000_000_000_000, "the factor")).Message;
        Assert.Matches(@"^The factor needs 900000\.0 GB of memory, but only [\d.]+ [GM]B is available", message);
    }

    [Theory]
    [InlineData("0::/job/step", "job", "memory.max", "memory.current", "5000", "inactive_file 300\nactive_file 200", 2500)]
    [InlineData("0::/", "", "memory.max", "memory.current", "max", "", 8192)]
    [InlineData("4:memory:/host/box", "memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "4000", "total_inactive_file 100", 1100)]
    public void Takes_the_room_left_in_any_control_group_above(string group, string folder, string limitFile, string usageFile, string limit, string statistics, long expected)
    {
        DirectoryInfo root = Directory.CreateTempSubdirectory();
        Write("proc/meminfo", "MemTotal:  64 kB\nMemAvailable:      8 kB");
        Write("proc/self/cgroup", group);
        Write($"sys/fs/cgroup/{folder}/{limitFile}", limit);
        Write($"sys/fs/cgroup/{folder}/{usageFile}", "3000");
        Write($"sys/fs/cgroup/{folder}/memory.stat", statistics);
        long? available = SystemMemory.AvailableOnLinux(root.FullName);
        root.Delete(recursive: true);
        Assert.Equal(expected, available);

        void Write(string name, string text)
        {
            var file = new FileInfo(Path.Join(root.FullName, name));
            file.Directory.Create();
            File.WriteAllText(file.FullName, text + "\n");
        }
    }
}
