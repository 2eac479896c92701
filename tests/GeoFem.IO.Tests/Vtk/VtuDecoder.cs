using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace GeoFem.IO;

/// <summary>Reads arrays as VTK's description of its XML formats says, sharing no code with the writer.</summary>
internal sealed class VtuDecoder(byte[] file)
{
    public XElement Root { get; } = XDocument.Load(new MemoryStream(file)).Root;

    public XElement Array(string name) => Root.Descendants("DataArray").Single(array => (string)array.Attribute("Name") == name);

    public double[] Values(string name)
    {
        string text = Array(name).Value.Trim();
        int blocks = (int)BitConverter.ToInt64(Convert.FromBase64String(text[..32])), headerLength = ((8 * (3 + blocks)) + 2) / 3 * 4;
        long[] header = MemoryMarshal.Cast<byte, long>(Convert.FromBase64String(text[..headerLength])).ToArray();
        byte[] packed = Convert.FromBase64String(text[headerLength..]);
        using var plain = new MemoryStream();
        int at = 0;
        for (int block = 0; block < blocks; at += (int)header[3 + block++])
        {
            long before = plain.Length;
            using var zlib = new ZLibStream(new MemoryStream(packed, at, (int)header[3 + block]), CompressionMode.Decompress);
            zlib.CopyTo(plain);
            Assert.Equal(block == blocks - 1 && header[2] != 0 ? header[2] : header[1], plain.Length - before);
        }

        Assert.Equal(packed.Length, at);
        byte[] bytes = plain.ToArray();
        return (string)Array(name).Attribute("type") switch
        {
            "Float64" => MemoryMarshal.Cast<byte, double>(bytes).ToArray(),
            "Float32" => [.. MemoryMarshal.Cast<byte, float>(bytes).ToArray().Select(value => (double)value)],
            "Int32" => [.. MemoryMarshal.Cast<byte, int>(bytes).ToArray().Select(value => (double)value)],
            "UInt8" => [.. bytes.Select(value => (double)value)],
            var other => throw new InvalidDataException(other),
        };
    }
}
