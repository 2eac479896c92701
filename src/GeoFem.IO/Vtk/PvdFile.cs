namespace GeoFem.IO;

/// <summary>Writes the collection that lets ParaView step through the stages. Their members are a second part.</summary>
internal static class PvdFile
{
    public static void Write(TextWriter text, IReadOnlyList<ReportedState> states)
    {
        text.WriteLine("<?xml version=\"1.0\"?>");
        text.WriteLine("<VTKFile type=\"Collection\" version=\"0.1\">");
        text.WriteLine("  <Collection>");
        foreach (ReportedState state in states)
        {
            string[] files = MemberGrid.IsEmpty(state.Result) ? [state.File] : [state.File, state.MembersFile];
            for (int part = 0; part < files.Length; part++)
            {
                text.WriteLine($"    <DataSet timestep=\"{Csv.Number(state.Time)}\" part=\"{part}\" file=\"{files[part]}\"/>");
            }
        }

        text.WriteLine("  </Collection>");
        text.WriteLine("</VTKFile>");
    }
}
