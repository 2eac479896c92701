using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>Writes the collection that lets ParaView step through the stages. Stage n is at time n; its members are a second part.</summary>
internal static class PvdFile
{
    public static void Write(TextWriter text, IReadOnlyList<StageResult> stages)
    {
        text.WriteLine("<?xml version=\"1.0\"?>");
        text.WriteLine("<VTKFile type=\"Collection\" version=\"0.1\">");
        text.WriteLine("  <Collection>");
        for (int stage = 0; stage < stages.Count; stage++)
        {
            text.WriteLine($"    <DataSet timestep=\"{stage + 1}\" part=\"0\" file=\"{ResultNames.StageFile(stage)}\"/>");
            if (!MemberGrid.IsEmpty(stages[stage]))
            {
                text.WriteLine($"    <DataSet timestep=\"{stage + 1}\" part=\"1\" file=\"{ResultNames.MembersFile(stage)}\"/>");
            }
        }

        text.WriteLine("  </Collection>");
        text.WriteLine("</VTKFile>");
    }
}
