using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A section that is far stiffer than the rest of its model, and no more than that, so that round-off stays small.</summary>
internal static class RigidSection
{
    private const double Ratio = 1e5, ModulusWithoutGround = 1e6;

    public static BeamSection For(double length, Site site)
    {
        BeamSection[] others = [.. site.Parts.All.OfType<Beam>().SelectMany(beam => beam.FlexibleSections)];
        double kilopascal = site.Model.Units.Scale.Kilopascal;
        double modulus = site.Elements
            .SelectMany(elements => site.Schedule.Stages.Where(stage => stage.Active[elements.Region]).Select(stage => (site.Laws[stage.Materials[elements.Region].Name], elements.PositionOf(0, 0))))
            .Distinct().Select(ground => ModulusOf(ground.Item1, ground.Item2, 100 * kilopascal)).DefaultIfEmpty(others.Length > 0 ? 0 : ModulusWithoutGround * kilopascal).Max();
        double axial = Ratio * others.Select(other => other.Axial).Append(modulus * length).Max();
        return new BeamSection(axial, Ratio * others.Select(other => other.Bending).Append(modulus * length * length * length / 12).Max(), axial);
    }

    private static double ModulusOf(BoundMaterial material, Point at, double pressure)
    {
        double[] constants = new double[material.Law.ConstantCount], state = new double[material.Law.StateVariables.Count];
        var stress = new Voigt(-pressure, -pressure, -pressure, 0);
        material.Prepare(at.X, at.Y, 1, constants);
        material.Law.Initialise(constants, stress, state);
        return 2 * material.Law.ElasticStiffness(constants, stress, state)[3, 3];
    }
}
