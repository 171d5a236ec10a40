package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// timeLimitFlag takes a duration, or a bare number of seconds.
type timeLimitFlag time.Duration

func (t *timeLimitFlag) String() string { return time.Duration(*t).String() }
func (t *timeLimitFlag) Type() string   { return "DURATION" }

func (t *timeLimitFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return errors.New("write a time such as 90s, 5m or 4h")
	}
	*t = timeLimitFlag(limit)
	return nil
}

// memoryLimitFlag takes a size with its unit and holds bytes.
type memoryLimitFlag int64

func (m *memoryLimitFlag) String() string { return fmt.Sprintf("%gGiB", float64(*m)/(1<<30)) }
func (m *memoryLimitFlag) Type() string   { return "SIZE" }

func (m *memoryLimitFlag) Set(text string) error {
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := map[string]float64{
		"m": 1 << 20, "mib": 1 << 20, "mb": 1e6, "g": 1 << 30, "gib": 1 << 30, "gb": 1e9,
	}[strings.ToLower(text[len(digits):])]
	count, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if size := count * unit; err == nil && size >= 1 && size < 1<<62 {
		*m = memoryLimitFlag(size)
		return nil
	}
	return errors.New("write a size such as 500MiB or 2GiB")
}
