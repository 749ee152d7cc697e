title: Satellite contest results
description: Standings, maps and certificates of three amateur-radio satellite contests, on made-up logs.
# The workflow replaces this with the real address of the Pages site.
url: https://example.org/satpodium/
