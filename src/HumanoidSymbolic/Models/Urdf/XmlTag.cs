namespace HumanoidSymbolic.Models;

/// <summary>An XML element with its place. Names match in any letter case, and prefixes are part of the name.</summary>
internal sealed class XmlTag(string name, SourcePosition position)
{
    public string Name { get; } = name.ToLowerInvariant();

    public SourcePosition Position { get; } = position;

    /// <summary>The element as written, without comments, and with any text that follows it.</summary>
    public Func<string> Source { get; set; } = () => "";

    public List<XmlSetting> Attributes { get; } = [];

    public List<XmlTag> Children { get; } = [];

    /// <summary>Null if the attribute is absent or blank.</summary>
    public XmlSetting? this[string attribute] => Attributes.Find(setting => setting.Name == attribute && setting.Value.Length > 0);

    public IEnumerable<XmlTag> All(string child) => Children.Where(tag => tag.Name == child);

    public XmlTag? First(string child) => All(child).FirstOrDefault();
}

/// <summary>An attribute: its name in lower case, and its value trimmed.</summary>
internal sealed record XmlSetting(string Name, string Value, SourcePosition Position);
