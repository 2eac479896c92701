namespace GeoFem.Benchmarks;

/// <summary>Whole processes, from launch to exit.</summary>
internal static class ProcessRows
{
    public static IEnumerable<Line> LargeElastic(Contest contest)
    {
        PeerRun[] peers = Settings(contest, new FreeFem(contest.Launcher, contest.BlockSide).Run);
        ModelRun ours = contest.Run(contest.Block(contest.BlockSide));

        yield return AgainstPeer("large-elastic, whole process", ours, peers, target: 5, tolerance: 1e-6, "probes.surface.uy", "probes.deep.uy");
        yield return Line.Cap("large-elastic, peak memory", Figure.Gigabytes(ours.Process.PeakBytes), 1.5) with
        {
            Peer = Figure.Gigabytes(peers.Min(peer => peer.Process.PeakBytes)),
            Setting = "FreeFEM",
        };
    }

    public static IEnumerable<Line> PlasticFooting(Contest contest)
    {
        PeerRun[] peers = Settings(contest, new CalculiX(contest.Launcher, contest.FootingDivisions.Across, contest.FootingDivisions.Down).Run);
        yield return AgainstPeer("plastic-footing, whole process", contest.Run(contest.Footing), peers, target: 20, tolerance: 1e-3, "reactions.footing.fy");
    }

    public static IEnumerable<Line> LargeTunnel(Contest contest)
    {
        yield return AgainstOurselves(contest, "large-tunnel, whole process", contest.Tunnel, ["--iteration", "newton"], target: 2, tolerance: 2e-3, "probes.wall.ux", "probes.elastic.syy");
    }

    public static IEnumerable<Line> Slope(Contest contest)
    {
        // The bounds are those of Griffiths and Lane (1999), example 1, widened by the step of the search.
        ModelRun own = contest.Run(contest.Slope(1));
        double factor = own["factor_of_safety"];
        var published = new Agreement(factor is >= 1.34 and <= 1.41, $"factor of safety {factor:0.000} against 1.35 to 1.40 published");
        yield return Line.Cap("slope at its own size, whole process", Figure.Seconds(own.Process.Seconds), 2, published) with { Target = "aim for 2 s", Detail = [$"Ours: {own}"] };

        double size = contest.IsQuick ? 1.5 : 0.2;
        string model = contest.Slope(size);
        var (ordering, reason) = SolverRows.CSparseOrdering(model);
        string[] options = ["--solver", "csparse", "--iteration", "newton", .. ordering is null ? [] : new[] { "--ordering", ordering }];
        Line line = AgainstOurselves(contest, $"slope at mesh size {size}, whole process", model, options, target: 10, tolerance: 1e-2, "factor_of_safety");
        yield return line with { Detail = [.. line.Detail, reason] };
    }

    private static PeerRun[] Settings(Contest contest, Func<int, PeerRun> run) =>
        Array.ConvertAll([1, 2], threads => contest.BestOf(() => run(threads), peer => peer.Process.Seconds));

    private static Line AgainstPeer(string work, ModelRun ours, PeerRun[] peers, double target, double tolerance, params string[] answers)
    {
        PeerRun best = peers.MinBy(peer => peer.Process.Seconds)!;
        return Race(work, ours, best, target, tolerance, answers) with { Detail = [$"Ours: {ours}", .. peers.Select(peer => $"{peer}")] };
    }

    private static Line AgainstOurselves(Contest contest, string work, string model, string[] options, double target, double tolerance, params string[] answers)
    {
        ModelRun ours = contest.Run(model), plain = contest.Run(model, options);
        var peer = new PeerRun($"ours, `{string.Join(' ', options)}`", plain.Process, Array.ConvertAll(answers, answer => plain[answer]));
        return Race(work, ours, peer, target, tolerance, answers) with { Detail = [$"Ours: {ours}", $"With `{string.Join(' ', options)}`: {plain}"] };
    }

    private static Line Race(string work, ModelRun ours, PeerRun peer, double target, double tolerance, string[] answers)
    {
        Agreement agreement = answers.Zip(peer.Answers, (answer, theirs) => Agreement.Of(answer, ours[answer], theirs, tolerance)).Aggregate((one, other) => one & other);
        return Line.Race(work, ours.Process.Seconds, peer.Process.Seconds, peer.Setting, target, agreement);
    }
}
