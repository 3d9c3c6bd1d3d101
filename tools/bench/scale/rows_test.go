package main

import "testing"

func TestEachKindOfTargetIsMetAndMissed(t *testing.T) {
	for _, c := range []struct {
		row         row
		met, missed figures
	}{
		{row{speedUp: 8}, figures{old: 80, new: 10}, figures{old: 80, new: 11}},
		{row{baseline: "small", limit: 12}, figures{new: 24, baseline: 2}, figures{new: 25, baseline: 2}},
		{row{limit: 0}, figures{old: 5, new: 0}, figures{old: 5, new: 1}},
	} {
		if _, target, met := c.row.judge(c.met); !met {
			t.Errorf("%+v should meet %s", c.met, target)
		}
		if _, target, met := c.row.judge(c.missed); met {
			t.Errorf("%+v should miss %s", c.missed, target)
		}
	}
}
