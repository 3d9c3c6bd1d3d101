package main

import (
	"errors"
	"fmt"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/cmd/demo/internal/selftest"
)

var errChecksFailed = errors.New("checks failed")

// runChecks is --check.
func (d *demo) runChecks() error {
	device, err := d.ownDevice.get(false)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(d.stdout, d.report(device))
	if err != nil {
		return err
	}
	suite := selftest.Suite{Device: d.ownDevice.get, Tuning: tarn.Tuning(d.tuning)}
	failures, err := suite.Run(d.ctx, d.stdout)
	if err == nil && failures > 0 {
		return errChecksFailed
	}
	return err
}
