package celltext

import "testing"

func TestEscapeAndBack(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "a-1": "a-1", "-1.5": "-1.5", "'tis": "'tis",
		"=1+1": "'=1+1", " @SUM(A1)": "' @SUM(A1)", "-1+2": "'-1+2", "-inf": "'-inf", "'=1": "''=1",
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
		if got := Unescape(want); got != text {
			t.Errorf("Unescape(%q) = %q, want %q", want, got, text)
		}
	}
}
