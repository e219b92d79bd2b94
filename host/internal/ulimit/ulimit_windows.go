package ulimit

func files() Limit        { return Limit{value: none} }
func processes() Limit    { return Limit{value: none} }
func addressSpace() Limit { return Limit{value: none} }
func data() Limit         { return Limit{value: none} }
