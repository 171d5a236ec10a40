package highs

import (
	"encoding/binary"
	"fmt"
	"math"

	"example.com/arclab/solvers/highs/internal/capi"
)

// statusError is the HighsStatus of a call that failed.
const statusError = -1

// argument is an integer, or the offset of an array among the staged bytes.
type argument struct {
	value    int
	isOffset bool
}

var null = argument{}

func number(value int) argument { return argument{value: value} }

// stage reserves size zeroed bytes for the next call.
func (m *Model) stage(size int) (argument, []byte) {
	offset := len(m.staged)
	m.staged = append(m.staged, make([]byte, size+8-size%8)...)
	return argument{value: offset, isOffset: true}, m.staged[offset:]
}

func (m *Model) text(text string) argument {
	arg, bytes := m.stage(len(text))
	copy(bytes, text)
	return arg
}

func (m *Model) ints(count int, at func(int) int) argument {
	arg, bytes := m.stage(4 * count)
	for i := range count {
		binary.LittleEndian.PutUint32(bytes[4*i:], uint32(at(i)))
	}
	return arg
}

func (m *Model) floats(count int, at func(int) float64) argument {
	arg, bytes := m.stage(8 * count)
	for i := range count {
		value := at(i)
		if math.IsNaN(value) {
			m.fail(errNaN)
		}
		binary.LittleEndian.PutUint64(bytes[8*i:], math.Float64bits(value))
	}
	return arg
}

// send copies the staged bytes to the engine and returns their address there.
func (m *Model) send() (address uint64, ok bool) {
	staged := m.staged
	m.staged = m.staged[:0]
	if m.err != nil {
		return 0, false
	}
	scratch, address, err := m.session.Scratch(len(staged))
	copy(scratch, staged)
	m.fail(err)
	return address, err == nil
}

// try calls a function and returns its result, or statusError once the model has failed.
func (m *Model) try(function capi.Function, args ...argument) int32 {
	address, ok := m.send()
	if !ok {
		return statusError
	}
	m.args = m.args[:0]
	for _, arg := range args {
		value := uint64(arg.value)
		if arg.isOffset {
			value += address
		}
		m.args = append(m.args, value)
	}
	result, err := m.session.Call(function, m.args...)
	m.fail(err)
	return result
}

// call is try for a function that must succeed.
func (m *Model) call(function capi.Function, args ...argument) {
	if m.try(function, args...) == statusError {
		m.fail(fmt.Errorf("%s refused its arguments", function))
	}
}

func (m *Model) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// received returns what the last call left in an array argument, or zeros once the model has failed.
func (m *Model) received(arg argument, size int) []byte {
	if m.err != nil {
		return make([]byte, size)
	}
	scratch, _, _ := m.session.Scratch(0)
	return scratch[arg.value : arg.value+size]
}

func floatAt(bytes []byte, i int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(bytes[8*i:]))
}

func (m *Model) intInfo(name string) int {
	result, _ := m.stage(4)
	m.try(capi.GetIntInfoValue, m.text(name), result)
	return int(int32(binary.LittleEndian.Uint32(m.received(result, 4))))
}

// floatInfo returns a figure of the last run, or fallback if the run left none.
func (m *Model) floatInfo(name string, fallback float64) float64 {
	result, _ := m.stage(8)
	if m.try(capi.GetDoubleInfoValue, m.text(name), result) != 0 {
		return fallback
	}
	return floatAt(m.received(result, 8), 0)
}

// SetOption sets a HiGHS option by its own name, such as "mip_heuristic_effort", for all later solves.
func (m *Model) SetOption(name, value string) {
	if m.try(capi.SetStringOptionValue, m.text(name), m.text(value)) == statusError {
		m.fail(fmt.Errorf("HiGHS refused the option %s = %s", name, value))
	}
}

// changes records an option's value and reports whether it is new, which spares most re-solves the call.
func (m *Model) changes(name string, value float64) bool {
	old, known := m.options[name]
	m.options[name] = value
	return !known || old != value
}

func (m *Model) setInt(name string, value int) {
	if m.changes(name, float64(value)) {
		m.call(capi.SetIntOptionValue, m.text(name), number(value))
	}
}

func (m *Model) setFloat(name string, value float64) {
	if !m.changes(name, value) {
		return
	}
	m.text(name)
	if address, ok := m.send(); ok {
		status, err := m.session.SetFloat(address, value)
		m.fail(err)
		if status == statusError {
			m.fail(fmt.Errorf("HiGHS refused the option %s = %g", name, value))
		}
	}
}
