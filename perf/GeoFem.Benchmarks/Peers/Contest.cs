using GeoFem.Compute;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary>The models, programs and measurements that the rows of one run share.</summary>
internal sealed class Contest(bool isQuick, Launcher launcher, GeoFemProgram ours)
{
    public const int Threads = 2;

    /// <summary>A run shorter than this is made three times, whoever's it is.</summary>
    private const double ShortSeconds = 12;

    private readonly Dictionary<object, object> measured = [];

    public bool IsQuick { get; } = isQuick;

    public Launcher Launcher { get; } = launcher;

    public GeoFemProgram Ours { get; } = ours;

    /// <summary>The side of the elastic block, in metres and in divisions.</summary>
    public int BlockSide => IsQuick ? 60 : 354;

    public (int Across, int Down) FootingDivisions => IsQuick ? (20, 10) : (100, 50);

    /// <summary>How long a loop in this process is repeated for.</summary>
    public double LoopSeconds => IsQuick ? 0.03 : 0.6;

    public string Tunnel => Example("benchmarks/large-tunnel", "large-tunnel", IsQuick ? [("size: 0.055", "size: 0.5"), ("size: 3}", "size: 15}")] : []);

    public string Footing => Example("benchmarks/plastic-footing", "plastic-footing", ("[100, 50]", $"[{FootingDivisions.Across}, {FootingDivisions.Down}]"));

    public (string Name, string Model)[] Matrices => [("mapped", Block(BlockSide)), ("unstructured", Tunnel)];

    /// <summary>The large elastic model at any side. The elements keep their size, so the load and the probes stay on nodes.</summary>
    public string Block(int side) => Example("benchmarks/large-elastic", $"elastic-{side}", ("354", $"{side}"));

    public string Slope(double size) => Example("slope", $"slope-{size}", ("size: 1}", $"size: {size}}}"));

    public static string ThreadsInWords(int count) => count == 1 ? "1 thread" : $"{count} threads";

    /// <summary>Measures something once, however many rows use it.</summary>
    public T Once<T>(object key, Func<T> measure)
        where T : notnull => (T)(measured.TryGetValue(key, out object? known) ? known : measured[key] = measure());

    public T BestOf<T>(Func<T> run, Func<T, double> seconds)
    {
        T first = run();
        return IsQuick || seconds(first) > ShortSeconds ? first : new[] { first, run(), run() }.MinBy(seconds)!;
    }

    public ModelRun Run(string model, params string[] options) => BestOf(() => Ours.Run(model, options), run => run.Process.Seconds);

    /// <summary>Analyses a model's first matrix in this process, and reads something off the solver.</summary>
    public static T Analysed<T>(string model, string solverName, string? ordering, Func<ILinearSolver, T> read)
    {
        using BlockMatrix matrix = Simulation.FirstSystem(ModelFile.Read(model).Model, default).Matrix;
        using var team = new WorkerTeam(Threads);
        using ILinearSolver solver = SolverCatalog.Create(solverName, new SolverOptions(team) { Ordering = ordering });
        solver.Analyse(matrix.Pattern);
        return read(solver);
    }

    private string Example(string source, string name, params (string Old, string New)[] changes)
    {
        string from = Path.Join(SourceTree.Root, "examples", $"{source}.yaml"), text = File.ReadAllText(from), path = Path.Join(Launcher.Folder, $"{name}.yaml");
        foreach (var (old, replacement) in changes)
        {
            text = text.Contains(old, StringComparison.Ordinal)
                ? text.Replace(old, replacement, StringComparison.Ordinal)
                : throw new RunFailedException($"{from} no longer holds '{old}', by which its size is set. Bring {nameof(Contest)}.cs into line with it.");
        }

        File.WriteAllText(path, text);
        return path;
    }
}
