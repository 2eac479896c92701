using System.Globalization;
using System.Text;
using GeoFem.Engine;
using GeoFem.Materials;

namespace GeoFem.IO.Tests.ModelFiles;

public sealed class SavedFormTests : IDisposable
{
    private const string Triangle = "*NODE\n1, 0, 0\n2, 1, 0\n3, 0, 1\n*ELEMENT, TYPE=CPE3, ELSET=ground\n1, 1, 2, 3\n";

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1201, false, "\n")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void Encoding_and_line_ends_change_nothing(int codePage, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        ModelFile file = ModelFile.Read(Save("model.yaml", encoding.GetBytes((marked ? "\uFEFF" : "") + Samples.Full.ReplaceLineEndings(lineEnd))));
        Assert.Equal(Samples.Describe(ModelFile.Parse(Samples.Full).Model), Samples.Describe(file.Model));
        Assert.Equal(codePage == 1252 ? [2] : [], file.Warnings.Select(warning => warning.Line.Value));
        Assert.Equal(33, file.Locate(new ModelProblem(["stages"], "", "")).Line);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n\t")]
    [InlineData(" \t\r\n")]
    public void Json_gives_the_same_model(string space)
    {
        string json = """
            {"title":"\u00e9\/\ud83d\ude00","regions":{"ground":{"rectangle":[[0,0],[1,1]],"material":"clay"}},
            "materials":{"clay":{"model":"elastic","E":1E+5,"nu":0.3}},"stages":[{"loads":{"a":null},"reset_displacements":true}]}
            """;
        string spaced = string.Concat(json.Select(letter => "{}[],:".Contains(letter) ? $"{space}{letter}{space}" : $"{letter}"));
        Model yaml = Samples.Read("title: é/😀\nstages: [{loads: {a: null}, reset_displacements: true}]");
        Assert.Equal(Samples.Describe(yaml), Samples.Describe(ModelFile.Parse(spaced).Model));
    }

    [Fact]
    public void Keys_and_keywords_take_any_letter_case()
    {
        Model loud = Samples.Read("ANALYSIS: Plane-Stress\nSupports: {BOTTOM: [X]}\nMATERIALS: {Clay: {Model: ELASTIC, e: 1, NU: 0, k0: 1}}\nStages: [{TYPE: K0}]");
        Model plain = Samples.Read("analysis: plane-stress\nsupports: {bottom: [x]}\nmaterials: {Clay: {model: elastic, E: 1, nu: 0, K0: 1}}\nstages: [{type: k0}]");
        Assert.Equal(Samples.Describe(plain), Samples.Describe(loud));
        Assert.Equal(["Top"], Samples.Read("lines: {Top: [[0, 1], [1, 1]]}\nsupports: {Top: y}").Supports.Keys);
    }

    [Theory]
    [InlineData("y")]
    [InlineData("no")]
    [InlineData("null")]
    [InlineData("01")]
    [InlineData("1.50")]
    [InlineData("Глина 粘土")]
    public void A_name_stays_as_written(string name)
    {
        Model model = Samples.Read($"regions: {{{name}: {{material: {name}}}}}\nstages: [{{name: {name}, deactivate: {name}, activate: [{name}]}}]");
        Stage stage = model.Stages[0];
        Assert.All([model.Regions[0].Name, model.Regions[0].Material, stage.Name, stage.Deactivate[0], stage.Activate[0]], read => Assert.Equal(name, read));
    }

    [Theory]
    [InlineData("1e5", 1e5)]
    [InlineData("1.e5", 1e5)]
    [InlineData("1.5E-03", 0.0015)]
    [InlineData(".5", 0.5)]
    [InlineData("+3", 3)]
    [InlineData("010", 10)]
    [InlineData("\"1.250\"", 1.25)]
    [InlineData("\u22122", -2)]
    public void A_number_is_read_in_any_locale(string text, double value)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(value, Samples.Read($"mesh: {{size: {text}}}").Mesh.Size);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Own_keys_win_over_merged_ones_and_earlier_merges_over_later()
    {
        Model model = Samples.Read("""
            materials:
              a: &a {model: elastic, E: 1, nu: 0.1}
              b: &b {<<: *a, E: 2, unit_weight: 20}
              c: {NU: 0.3, <<: [*b, *a]}
            """);
        Material merged = model.Materials[2];
        Assert.Equal<ParameterValue>([2, 0.3, 20], [merged.Parameters["E"], merged.Parameters["nu"], merged.UnitWeight]);
    }

    [Fact]
    public void What_is_not_a_text_file_is_named()
    {
        Assert.Contains("does not exist", Refusal(Path.Combine(folder, "absent.yaml")).Cause);
        Assert.Contains("is a folder", Refusal(folder).Cause);
        Assert.Contains("binary", Refusal(Save("book.xlsx", [0x50, 0x4B, 3, 4, 0x14, 0, 0xC8])).Cause);
        Assert.Contains("code page", Refusal(Save("shift-jis.yaml", [0x23, 0x20, 0x8F, 0x8D])).Cause);
        Assert.Contains("binary", Refusal(Save("cut.yaml", [0xFF, 0xFE, 0x61, 0, 0x62])).Cause);
    }

    [Fact]
    public void A_mesh_file_is_found_from_the_folder_of_the_model()
    {
        Directory.CreateDirectory(Path.Combine(folder, "meshes"));
        string mesh = Save(Path.Combine("meshes", "one.inp"), Encoding.ASCII.GetBytes(Triangle));
        string model = Save("model.yaml", Encoding.ASCII.GetBytes(Samples.With(@"mesh: {file: meshes\one.inp}")));
        Assert.Equal(3, ModelFile.Read(model).Model.Mesh.Source.NodeCount);
        Assert.Equal(1, MeshFiles.Read(mesh).ElementCount);
    }

    [Fact]
    public void A_bad_mesh_file_is_reported_with_its_own_line()
    {
        string mesh = Save("bad.inp", Encoding.ASCII.GetBytes(Triangle.Replace("2, 1, 0", "2, one, 0")));
        ModelProblem problem = Refusal(Save("model.yaml", Encoding.ASCII.GetBytes(Samples.With("mesh: {file: bad.inp}"))));
        Assert.Equal((mesh, 3), (problem.File, problem.Line));
        Assert.Equal(mesh + "x", Assert.Throws<ModelException>(() => MeshFiles.Read(mesh + "x")).Problems[0].File);
    }

    private static ModelProblem Refusal(string path) => Assert.Single(Assert.Throws<ModelException>(() => ModelFile.Read(path)).Problems);

    private string Save(string name, byte[] bytes)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
