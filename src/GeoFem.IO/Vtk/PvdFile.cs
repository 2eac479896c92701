namespace GeoFem.IO;

/// <summary>Writes the collection that lets ParaView step through the stages. Stage n is at time n.</summary>
internal static class PvdFile
{
    public static void Write(TextWriter text, int stages)
    {
        text.WriteLine("<?xml version=\"1.0\"?>");
        text.WriteLine("<VTKFile type=\"Collection\" version=\"0.1\">");
        text.WriteLine("  <Collection>");
        for (int stage = 0; stage < stages; stage++)
        {
            text.WriteLine($"    <DataSet timestep=\"{stage + 1}\" part=\"0\" file=\"{ResultNames.StageFile(stage)}\"/>");
        }

        text.WriteLine("  </Collection>");
        text.WriteLine("</VTKFile>");
    }
}
