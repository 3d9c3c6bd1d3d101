.PHONY: run test lint generate cross-compile

PLATFORMS := windows/amd64 darwin/arm64 linux/arm64

# Builds and runs the demo, as in: make run ARGS="--frames 120 --out lagoon.png"
run:
	@tools/setup run
	go build -o bin/demo ./cmd/demo
	bin/demo $(ARGS)

test: lint cross-compile
	go test -timeout 15m ./...

lint:
	@tools/setup test
	@files=$$(gofmt -l .) && if [ -n "$$files" ]; then echo "run gofmt -w on:" $$files >&2; exit 1; fi
	go vet ./...
	go tool staticcheck ./...
	go run ./tools/vkgen -check
	go run ./tools/shaders -check

generate:
	@tools/setup generate
	go run ./tools/vkgen
	go run ./tools/shaders -all
	glslc --target-env=vulkan1.1 -fauto-bind-uniforms -std=460 -fshader-stage=frag -I shaders \
		cmd/demo/scenes/reaction.glsl -o cmd/demo/scenes/reaction.spv

# Without cgo everything builds, and window.Open says that it cannot open one.
cross-compile:
	@set -e; for platform in $(PLATFORMS); do \
		echo "building for $$platform"; \
		CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/} go build ./...; \
	done
