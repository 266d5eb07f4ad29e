.PHONY: run build test lint

run: build
	@node dist/zsandbox.js serve

build: node_modules/.installed
	@node scripts/build.mjs

test: lint build test/zowe-cli/node_modules/.installed
	npx jest

lint: node_modules/.installed-dev
	npx prettier --check --log-level warn .
	npx eslint .
	npx tsc

node_modules/.installed: package-lock.json
	npm ci --omit=dev --ignore-scripts
	@touch $@

node_modules/.installed-dev: package-lock.json
	npm ci --include=dev --ignore-scripts
	@touch $@ node_modules/.installed

test/zowe-cli/node_modules/.installed: test/zowe-cli/package-lock.json
	npm ci --prefix test/zowe-cli --ignore-scripts
	@touch $@
