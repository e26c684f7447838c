# Builds the site and deploys it to GitHub Pages.
# Once, under Settings > Pages, set Source to "GitHub Actions".
# To deploy a preset on every push, set the repository variable WINREF_PRESET to its name.
name: Pages

on:
  push:
    branches: ["main"]
  workflow_dispatch:
    inputs:
      preset:
        description: What to build (default is the repository's own choice; wdf is Microsoft's WDF reference)
        type: choice
        options: [default, wdf, drivers, driver-docs]
        default: default

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm ci
      - name: Restore the last build, so that only what changed is made again
        uses: actions/cache@v5
        with:
          path: |
            ~/.cache/winref
            dist
          key: winref-${{ github.run_id }}
          restore-keys: winref-
      - name: Build the site
        env:
          SITE: ${{ steps.pages.outputs.origin }}
          BASE: ${{ steps.pages.outputs.base_path }}
          PRESET: ${{ inputs.preset != 'default' && inputs.preset || vars.WINREF_PRESET }}
        run: npm run -s winref -- build --out dist --site "$SITE" --base "$BASE/" ${PRESET:+--preset "$PRESET"}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
