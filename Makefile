.PHONY: run dist test bench lint generate cross-compile

MYPY := mypy --disallow-untyped-defs --ignore-missing-imports --no-error-summary --cache-dir=/dev/null
PLATFORMS := windows/amd64 darwin/arm64 linux/arm64

# Builds and runs the demo, as in: make run ARGS="--frames 120 --out lagoon.png"
run:
	@tools/setup run
	go build -o bin/demo ./cmd/demo
	bin/demo $(ARGS)

dist:
	@tools/setup run
	GOFLAGS=-trimpath tools/dist dist

test: lint cross-compile
	go test -timeout 15m ./...

# Compares tarn with the peers in tools/peers, which install themselves. It takes about ten minutes.
bench:
	@tools/setup bench
	go build -o bin/demo ./cmd/demo
	go run ./tools/bench $(ARGS)

lint:
	@tools/setup test
	@files=$$(gofmt -l .) && if [ -n "$$files" ]; then echo "run gofmt -w on:" $$files >&2; exit 1; fi
	go vet -tags embed ./...
	go tool staticcheck -tags embed ./...
	for script in run make-scene wgpu-peer.py; do $(MYPY) tools/peers/$$script || exit 1; done
	for script in tools/peers/*js; do node --check $$script || exit 1; done
	go run ./tools/vkgen -check
	go run ./tools/shaders -check
	go run ./tools/api -check

generate:
	@tools/setup generate
	go run ./tools/vkgen
	go run ./tools/shaders -all
	go run ./tools/api
	glslc --target-env=vulkan1.1 -fauto-bind-uniforms -std=460 -fshader-stage=frag -I shaders \
		cmd/demo/scenes/reaction.glsl -o cmd/demo/scenes/reaction.spv

# Without cgo everything builds, and window.Open says that it cannot open one.
cross-compile:
	@set -e; for platform in $(PLATFORMS); do \
		echo "building for $$platform"; \
		CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/} go build ./...; \
	done
