"""An entrant with a phone, on the page that checks a log."""

from support.editions import REGION_RULES, RULES
from support.points import points_rules

_OPEN = "contact: logs@example.org\n"
CONTESTS = {
    "distance": RULES + _OPEN + "categories: {fixed: {title: Fixed}, portable: {title: Portable}}\n",
    "points": points_rules(
        "satellites: [LEO, none]",
        "contact_points: [{where: {mode: cw}, points: 3}, {points: 1}]",
        "counts: {squares: {title: Squares, each: [square], multiplier: true},"
        " states: {title: States, each: [log.STATE], points: 10}}",
        more=_OPEN + "language: es\n",
    ),
    "regions": REGION_RULES + _OPEN,
}


class Entrant:
    """Console errors, and requests that are more than a plain GET from the site, become `faults`."""

    def __init__(self, browser, base, kind):
        self.base, self.requests, self.faults = base, [], []
        context = browser.new_context(viewport={"width": 360, "height": 740})
        context.set_default_timeout(120_000)
        context.on("request", self._note)
        self.page = page = context.new_page()
        page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(f"{base}{kind}/2026/enter.html", wait_until="networkidle")
        self.first_requests = list(self.requests)

    def _note(self, request):
        self.requests.append(request.url)
        if not request.url.startswith((self.base, "blob:", "data:")) or request.method != "GET":
            self.faults.append(f"{request.method} {request.url}")

    def start_afresh(self):
        if self.page.is_visible("#clear"):
            self.page.click("#clear")

    def drop(self, name, content):
        data = content if isinstance(content, bytes) else "".join(content).encode()
        self.page.set_input_files("#file", {"name": name, "mimeType": "application/octet-stream", "buffer": data})
        self.page.wait_for_function(
            "name => document.querySelector('#read').textContent.startsWith(name)", arg=f"{name}:"
        )

    def cell(self, row, field):
        return self.page.locator(f"#table [name={field}]").nth(row)

    def score(self):
        """Once the last change is scored, which is when there is a file to download."""
        self.page.wait_for_selector("#download[href]")
        score = self.page.get_attribute("#score", "data-score")
        return int(score) if score else None

    def download(self):
        self.score()
        with self.page.expect_download() as started:
            self.page.click("#download")
        return started.value.suggested_filename, started.value.path().read_bytes()
