# This workflow has not been run on GitHub. It does nothing until the repository has the variable
# PUBLISH_TO_NPM set to true, and either the secret NPM_TOKEN or a trusted publisher set up on npm.
# Set the variable SITE_URL to the address of the manual, which the kit's reports link to.
name: Publish to npm

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  ci:
    if: vars.PUBLISH_TO_NPM == 'true'
    uses: ./.github/workflows/ci.yml

  publish:
    needs: ci
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - name: Compare the tag with package.json
        run: |
          version=$(node --print "require('./package.json').version")
          if [ "v$version" != "$GITHUB_REF_NAME" ]; then
            echo "::error::The tag must be v$version, the version in package.json."
            exit 1
          fi
      - run: npm ci
      # npm refuses provenance for a package that names no repository.
      - run: npm pkg set "repository.type=git" "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm run build
        env:
          SITE_URL: ${{ vars.SITE_URL }}
      - name: Publish the tarball that the site offers
        run: |
          if [ -n "$NPM_TOKEN" ]; then
            registry=$(npm config get registry)
            npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          fi
          npm publish ./site/dist/vox-conformance.tgz --access public
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
