namespace GeoFem.Engine;

public sealed class LinkageTests
{
    [Theory]
    [InlineData(3, false)]
    [InlineData(2, true)]
    public void A_long_chain_of_beams_is_held_by_a_clamp_but_not_by_a_pin(int held, bool moves)
    {
        const double L = 0.03, Cos = 0.6, Sin = 0.8;
        var linkage = new Linkage();
        int[] variables = [.. Enumerable.Range(0, 3 * 3000).Select(_ => linkage.NewVariable())];
        double[][] strains = [[-Cos, -Sin, 0, Cos, Sin, 0], [0, 0, -0.01, 0, 0, 0.01], [Sin, -Cos, -L / 2, -Sin, Cos, -L / 2]];
        for (int first = 0; first + 3 < variables.Length; first += 3)
        {
            double[] stiffness = [.. Enumerable.Range(0, 36).Select(i => strains.Sum(row => row[i / 6] * row[i % 6]))];
            linkage.ForbidStrain(stiffness, [.. variables[first..(first + 6)].Select(variable => new[] { (variable, 1.0) })]);
        }

        Array.ForEach(variables[..held], variable => linkage.Forbid([(variable, 1)]));

        Assert.Equal(moves, linkage.FirstFree >= 0);
    }
}
