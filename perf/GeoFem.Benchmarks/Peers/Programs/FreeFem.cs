using System.Globalization;

namespace GeoFem.Benchmarks;

/// <summary>The large elastic model in FreeFEM: P2 triangles on the same grid, solved by CHOLMOD.</summary>
internal sealed class FreeFem(Launcher launcher, int side)
{
    public const string Package = "freefem++";

    private readonly string program = Launcher.Find("FreeFem++-nw", "FreeFem++") ?? throw new PeerAbsentException("FreeFEM", Package);

    // Its fastest form: half of a symmetric matrix, the smallest exact quadrature rule, and no fields written.
    private string Script => $$"""
        real side = {{side}}, E = 1e5, nu = 0.3;
        real mu = E / (2 * (1 + nu)), lambda = E * nu / ((1 + nu) * (1 - 2 * nu));
        mesh Th = square({{side}}, {{side}}, [side * x, side * (y - 1)]);
        fespace Vh(Th, [P2, P2]);
        varf stiffness([u, v], [p, q]) =
            int2d(Th, qft = qf2pT)(lambda * (dx(u) + dy(v)) * (dx(p) + dy(q))
                + mu * (2 * dx(u) * dx(p) + 2 * dy(v) * dy(q) + (dy(u) + dx(v)) * (dy(p) + dx(q))))
            + on(1, u = 0, v = 0) + on(2, 4, u = 0);
        varf strip([u, v], [p, q]) = int1d(Th, 3)(-100 * (x < 20) * q);
        matrix K = stiffness(Vh, Vh, sym = 1, positive = 1, solver = "CHOLMOD");
        real[int] f = strip(0, Vh);
        Vh [ux, uy];
        ux[] = K^-1 * f;
        cout.precision(12);
        cout << "probes " << uy(0, 0) << " " << uy(0, -50) << endl;

        """;

    /// <returns>The answers are uy at the surface and at depth.</returns>
    public PeerRun Run(int threads)
    {
        File.WriteAllText(Path.Join(launcher.Folder, "elastic.edp"), Script);
        ProcessRun process = launcher.Run(program, ["-nw", "-ne", "-v", "0", "elastic.edp"], threads);
        string line = process.Output.Split('\n').LastOrDefault(line => line.StartsWith("probes ", StringComparison.Ordinal))
            ?? throw new RunFailedException("FreeFEM printed no probes.");
        return new PeerRun($"FreeFEM with CHOLMOD, {Contest.ThreadsInWords(threads)}", process, [.. line.Split(' ')[1..3].Select(word => double.Parse(word, CultureInfo.InvariantCulture))]);
    }
}
