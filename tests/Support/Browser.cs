using Microsoft.Playwright;

namespace HumanoidSymbolic.TestSupport;

/// <summary>Opens pages in the system's headless Chromium. Mark such tests <c>[ToolFact(Browser.Program)]</c>.</summary>
internal static class Browser
{
    public const string Program = "chromium";

    /// <summary>
    /// Runs a test on a local file, offline, and fails if the page logs an error or asks for anything else. With
    /// HSYM_SCREENSHOTS set to a folder, it leaves a picture of the page there, named after the file.
    /// </summary>
    public static async Task Visit(string path, Func<IPage, Task> test)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Tools.Find(Program) });
        var page = await browser.NewPageAsync(new() { Offline = true, ViewportSize = new() { Width = 1200, Height = 900 } });
        string address = new Uri(path).AbsoluteUri;
        var faults = new List<string>();
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => faults.AddRange(request.Url == address ? [] : [$"The page asked for {request.Url}"]);

        await page.GotoAsync(address);
        Assert.Empty(faults);
        await test(page);
        Assert.Empty(faults);

        if (Environment.GetEnvironmentVariable("HSYM_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, Path.ChangeExtension(Path.GetFileName(path), "png")), FullPage = true });
        }
    }
}
