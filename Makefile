.PHONY: run build test lint cluster up down bench chaos images
.NOTPARALLEL:

COMPOSE ?= docker compose
INSTALL := npm ci --ignore-scripts --loglevel=error
ZOWE := test/zowe-cli/node_modules/.installed

# Compose would take a bare file name for a named volume.
ifdef CONFIG
override CONFIG := $(abspath $(CONFIG))
export CONFIG
endif
ifdef SEED
override SEED := $(abspath $(SEED))
export SEED
endif

run: build
	@exec node dist/zsandbox.js serve $(if $(PORT),--port $(PORT)) $(if $(HTTP_PORT),--http-port $(HTTP_PORT)) \
		$(if $(BIND),--host $(BIND)) $(if $(DATA_DIR),--data-dir '$(DATA_DIR)') \
		$(if $(CONFIG),--config '$(CONFIG)') $(if $(SEED),--seed '$(SEED)')

build: dist/.built

cluster: build
	@exec node scripts/cluster.mjs

up:
	@$(COMPOSE) version >/dev/null 2>&1 || { echo "Cannot run '$(COMPOSE)'. Install Docker Compose 2, or use make cluster." >&2; exit 1; }
	$(COMPOSE) up --build --detach --wait
	@echo "zsandbox is ready at https://$${BIND:-127.0.0.1}:$${PORT:-10443} and http://$${BIND:-127.0.0.1}:$${HTTP_PORT:-10480}"
	@$(COMPOSE) logs --no-log-prefix gateway | grep '^  Sign in' | tail -n 1

down:
	$(COMPOSE) down

test: lint build $(ZOWE)
	npx jest

lint: node_modules/.installed-dev
	npx prettier --check --log-level warn .
	npx tsc
	npx tsc --project services/gateway/web
	npx eslint .

bench: build
	@sh scripts/install-tools.sh wrk
	node bench/run.mjs $(CASES)

chaos: node_modules/.installed-dev build
	CHAOS_KILLS=100 npx jest test/chaos

images: node_modules/.installed-dev $(ZOWE)
	@sh scripts/install-tools.sh buildah
	npx jest --testMatch '**/images.check.ts'

dist/.built: node_modules/.installed $(shell find packages/*/src services/*/src services/gateway/web scripts)
	@node scripts/build.mjs
	@ln -sf ../../dist/zsandbox.js node_modules/.bin/zsandbox
	@touch $@

node_modules/.installed: package-lock.json
	$(INSTALL) --omit=dev
	@touch $@

node_modules/.installed-dev: package-lock.json
	$(INSTALL) --include=dev
	@touch $@ node_modules/.installed

$(ZOWE): test/zowe-cli/package-lock.json
	$(INSTALL) --prefix test/zowe-cli
	@touch $@
